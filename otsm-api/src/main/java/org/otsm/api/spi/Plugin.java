package org.otsm.api.spi;

import java.util.ServiceLoader;

/**
 * Something that {@link ServiceLoader} finds and users choose by name. List the class under its extension point in
 * {@code META-INF/services}, and in {@code module-info.java} if there is one. It needs a public constructor without
 * arguments that does no work. One instance serves all threads, so it keeps no state between calls.
 */
public interface Plugin {
    /** Returns the name, in lower case with hyphens. Two plugins of one kind with the same name are an error, unless one {@link #givesWay}. */
    String name();

    /** Returns one line for help and listings. */
    default String description() {
        return "";
    }

    /**
     * Returns whether another plugin of this name is used instead, without an error. All that OTSM has added since its first release gives way, so
     * that a plugin which had the name before keeps working.
     *
     * @since 0.2.0
     */
    default boolean givesWay() {
        return false;
    }
}
