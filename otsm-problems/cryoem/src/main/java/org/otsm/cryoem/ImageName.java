package org.otsm.cryoem;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * RELION's name of an image: {@code 000012@stack.mrcs}, or a file alone, either with {@code :mrcs} after it or not.
 *
 * @param number the image's place in its file, from 1, unless the name is the file alone
 * @param stack the file's path
 * @param format what RELION reads the file as: the suffix after the colon, or else the extension, in lower case
 */
record ImageName(OptionalInt number, String stack, String format) {
    private static final Pattern NAME = Pattern.compile("(?:(\\d{1,9})@)?(.+?)(?::(mrcs?))?");

    static String text(int number, String stack) {
        return String.format(Locale.ROOT, "%06d@%s", number, stack);
    }

    /** Returns nothing for an empty text. */
    static Optional<ImageName> parse(String text) {
        Matcher name = NAME.matcher(text);
        if (!name.matches()) {
            return Optional.empty();
        }
        String stack = name.group(2);
        String format = name.group(3) != null ? name.group(3) : stack.substring(stack.lastIndexOf('.') + 1);
        return Optional.of(new ImageName(
                name.group(1) == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(name.group(1))),
                stack,
                format.toLowerCase(Locale.ROOT)));
    }
}
