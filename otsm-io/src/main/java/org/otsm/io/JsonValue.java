package org.otsm.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otsm.api.InputException;
import org.otsm.api.command.Json;
import org.otsm.api.linalg.Matrix;

/**
 * A JSON value with its place. The content is a map, a list, a string, a boolean or a double; an array of numbers is a
 * {@code double[]}, so that a matrix takes no more memory than it must.
 */
record JsonValue(String file, String path, Object content) implements Json {
    private static final int DEEPEST = 64;
    private static final Object NULL = new Object();

    static Json read(Source source) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(
                        StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                // Python writes NaN; reading it lets the error name the entry.
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try (JsonParser parser = factory.createParser(source.text())) {
            try {
                if (parser.nextToken() == null) {
                    throw source.error("the file is empty; save it again");
                }
                Object content = parse(parser);
                if (parser.nextToken() != null) {
                    throw source.error(
                            parser.currentLocation().getLineNr(), "more follows the JSON document; remove it");
                }
                return new JsonValue(source.label(), "", content);
            } catch (JsonProcessingException e) {
                String problem = e.getOriginalMessage()
                        .replaceAll("(?s) ?\\((start marker|for root|for Array|for Object).*", "");
                throw source.error(parser.currentLocation().getLineNr(), "not valid JSON: " + problem);
            }
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private static Object parse(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> parseObject(parser);
            case START_ARRAY -> parseArray(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> NULL;
        };
    }

    private static Object parseObject(JsonParser parser) throws IOException {
        Map<String, Object> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            parser.nextToken();
            members.put(name, parse(parser));
        }
        return members;
    }

    private static Object parseArray(JsonParser parser) throws IOException {
        List<Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            elements.add(parse(parser));
        }
        return elements.stream().allMatch(Double.class::isInstance)
                ? elements.stream().mapToDouble(Double.class::cast).toArray()
                : elements;
    }

    private <T> T as(Class<T> type, String what) {
        if (!type.isInstance(content)) {
            throw error("this must be " + what);
        }
        return type.cast(content);
    }

    @Override
    public Optional<Json> find(String name) {
        Object member = members().get(name);
        return member == null || member == NULL
                ? Optional.empty()
                : Optional.of(new JsonValue(file, path.isEmpty() ? name : path + "." + name, member));
    }

    private Map<?, ?> members() {
        return as(Map.class, "an object");
    }

    @Override
    public Json get(String name) {
        return find(name).orElseThrow(() -> error("\"" + name + "\" is missing"));
    }

    @Override
    public List<String> names() {
        return members().keySet().stream().map(String.class::cast).toList();
    }

    @Override
    public boolean isObject() {
        return content instanceof Map;
    }

    @Override
    public List<Json> elements() {
        List<?> elements = content instanceof double[] numbers
                ? Arrays.stream(numbers).boxed().toList()
                : as(List.class, "an array");
        return IntStream.range(0, elements.size())
                .<Json>mapToObj(k -> new JsonValue(file, path + "[" + k + "]", elements.get(k)))
                .toList();
    }

    @Override
    public String text() {
        return as(String.class, "a string");
    }

    @Override
    public boolean flag() {
        return as(Boolean.class, "true or false");
    }

    @Override
    public double number() {
        double value = as(Double.class, "a number, without quotes");
        if (!Double.isFinite(value)) {
            throw error(value + " is not a finite number");
        }
        return value;
    }

    @Override
    public int integer() {
        double value = number();
        if (value != (int) value) {
            throw error(value + " is not a whole number, or is too large");
        }
        return (int) value;
    }

    @Override
    public double[] numbers() {
        return content instanceof double[] numbers && Arrays.stream(numbers).allMatch(Double::isFinite)
                ? numbers.clone()
                : elements().stream().mapToDouble(Json::number).toArray();
    }

    @Override
    public Matrix matrix() {
        List<Json> elements = elements();
        double[][] rows = elements.stream().map(Json::numbers).toArray(double[][]::new);
        if (rows.length == 0 || rows[0].length == 0) {
            throw error("the matrix is empty");
        }
        for (int i = 1; i < rows.length; i++) {
            if (rows[i].length != rows[0].length) {
                throw elements.get(i)
                        .error("this row has " + rows[i].length + " entries, but the first has " + rows[0].length);
            }
        }
        return Matrix.ofRows(rows);
    }

    @Override
    public InputException error(String problem) {
        return new InputException(file + (path.isEmpty() ? "" : ", at " + path) + ": " + problem);
    }
}
