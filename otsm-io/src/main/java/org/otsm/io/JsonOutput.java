package org.otsm.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.otsm.api.Report;
import org.otsm.api.linalg.MatrixView;

/** Writes the values that {@link Report.Builder#detail} allows, with every digit that a double needs. */
final class JsonOutput {
    private JsonOutput() {}

    static void write(Object document, Writer out) throws IOException {
        requireWritable(document, "");
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(out)) {
            Separators separators = Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator("")
                    .withObjectEmptySeparator("");
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance)
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            value(document, json);
            json.writeRaw('\n');
        }
    }

    /** Half a document is worse than none, so it is looked through first. */
    private static void requireWritable(@Nullable Object value, String place) {
        if (value instanceof Map<?, ?> members) {
            members.forEach((name, member) ->
                    requireWritable(member, place.isEmpty() ? String.valueOf(name) : place + "." + name));
        } else if (value instanceof Collection<?> elements) {
            elements.forEach(element -> requireWritable(element, place));
        } else if (value instanceof Object[] elements) {
            requireWritable(Arrays.asList(elements), place);
        } else if (!(value == null
                || isText(value)
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof MatrixView
                || value.getClass().isArray())) {
            throw new IllegalArgumentException(
                    place + " cannot be a " + value.getClass().getName()
                            + "; the plugin must give text, numbers, booleans, matrices, or arrays, collections or maps of them");
        }
    }

    private static boolean isText(Object value) {
        return value instanceof CharSequence || value instanceof Character || value instanceof Enum<?>;
    }

    private static void value(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Double number) {
            number(number, json);
        } else if (value == null || (value instanceof Float number && !Float.isFinite(number))) {
            json.writeNull();
        } else if (value instanceof Number number) {
            other(number, json);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof double[] numbers) {
            json.writeStartArray();
            for (double number : numbers) {
                number(number, json);
            }
            json.writeEndArray();
        } else if (value instanceof MatrixView matrix) {
            value(matrix.toRows(), json);
        } else if (value.getClass().isArray()) {
            json.writeStartArray();
            for (int k = 0; k < Array.getLength(value); k++) {
                value(Array.get(value, k), json);
            }
            json.writeEndArray();
        } else if (value instanceof Collection<?> elements) {
            value(elements.toArray(), json);
        } else if (value instanceof Map<?, ?> members) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                json.writeFieldName(String.valueOf(member.getKey()));
                value(member.getValue(), json);
            }
            json.writeEndObject();
        } else {
            json.writeString(value.toString());
        }
    }

    /** Only the JDK's own kinds of number are known to print as JSON has them; a fraction may print as 1/3. */
    private static void other(Number number, JsonGenerator json) throws IOException {
        if (number instanceof Integer
                || number instanceof Long
                || number instanceof Short
                || number instanceof Byte
                || number instanceof Float
                || number instanceof BigInteger
                || number instanceof BigDecimal
                || number instanceof AtomicInteger
                || number instanceof AtomicLong
                || number instanceof LongAdder) {
            json.writeNumber(number.toString());
        } else {
            number(number.doubleValue(), json);
        }
    }

    private static void number(double number, JsonGenerator json) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else {
            json.writeNull();
        }
    }
}
