package org.otsm.api.command;

import java.util.List;
import java.util.Optional;
import org.otsm.api.InputException;
import org.otsm.api.linalg.Matrix;

/**
 * A value in a JSON document. Asking for what is not there, or is of another type, throws {@link InputException} with
 * the file and the path to the value. The framework implements it, and may add methods.
 */
public interface Json {
    /** Returns an object's member, unless it is absent or null. */
    Optional<Json> find(String name);

    /** Returns an object's member. */
    Json get(String name);

    /** Returns the names of an object's members, in order. */
    List<String> names();

    /** Returns whether this is an object. */
    boolean isObject();

    /** Returns an array's elements. */
    List<Json> elements();

    /** Returns a string. */
    String text();

    /** Returns a boolean. */
    boolean flag();

    /** Returns a finite number. */
    double number();

    /** Returns a whole number. */
    int integer();

    /** Returns an array of finite numbers. */
    double[] numbers();

    /** Returns an array of equally long rows of finite numbers. */
    Matrix matrix();

    /** Checks that this object's {@code formatVersion} is one that the caller can read. */
    default void requireFormatVersion(int latest) {
        int version = get("formatVersion").integer();
        if (version < 1 || version > latest) {
            throw error("this is format version " + version + ", but this release reads versions 1 to " + latest
                    + "; use a later release");
        }
    }

    /** Returns an error that names this value's place. */
    InputException error(String problem);
}
