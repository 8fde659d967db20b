package io.parktwin.internal.files.cells;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value with its line, in little memory. Numbers stay texts.
 *
 * @param text of a value that holds no others; otherwise null
 * @param keys of an object; null for a list
 */
record JsonTree(int line, @Nullable String text, @Nullable List<String> keys, List<JsonTree> values) {
    private static final int MOST_VALUES = 2_500_000;
    private static final long MOST_BYTES = 128 << 20;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(30)
                    .maxDocumentLength(MOST_BYTES)
                    .build())
            .build();

    /** A file with one value on each line is read as a list of them. */
    static JsonTree read(Source source, Charset charset) throws IOException {
        try (JsonParser parser = FACTORY.createParser(Encodings.open(source, charset))) {
            int[] count = {0};
            List<JsonTree> all = new ArrayList<>();
            while (parser.nextToken() != null) {
                all.add(read(parser, count));
            }
            return all.size() == 1 ? all.get(0) : new JsonTree(1, null, null, all);
        } catch (JsonProcessingException e) {
            throw new UnreadableTable(
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr()),
                    "this looks like JSON, but is damaged, cut short or too large: "
                            + String.valueOf(e.getOriginalMessage()).replaceFirst("(?s)( \\(|: ).*", "")
                            + ". Download it again, or save it as CSV.");
        }
    }

    private static JsonTree read(JsonParser parser, int[] count) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        JsonToken token = parser.currentToken();
        if (++count[0] > MOST_VALUES) {
            throw new UnreadableTable(
                    line,
                    "JSON may have 2.5 million values, and this has more. Split it into several files, or save it as CSV.");
        }
        if (!token.isStructStart()) {
            String text = parser.getText();
            return new JsonTree(
                    line,
                    token == JsonToken.VALUE_NULL
                            ? ""
                            : token == JsonToken.VALUE_NUMBER_FLOAT
                                            && text.indexOf('.') == text.length() - 4
                                            && text.matches("-?\\d+\\.\\d+")
                                    ? text + "E0"
                                    : text,
                    null,
                    List.of());
        }
        List<String> keys = new ArrayList<>();
        List<JsonTree> values = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            if (token == JsonToken.START_OBJECT) {
                keys.add(parser.currentName());
                parser.nextToken();
            }
            values.add(read(parser, count));
        }
        return new JsonTree(
                line, null, token == JsonToken.START_OBJECT ? List.copyOf(keys) : null, List.copyOf(values));
    }

    boolean isList() {
        return text == null && keys == null;
    }

    /** A list of numbers or texts. */
    boolean isColumn() {
        return isList() && !values.isEmpty() && values.stream().allMatch(value -> value.text != null);
    }

    /** Empty for a list or a plain value. */
    Map<String, JsonTree> fields() {
        Map<String, JsonTree> fields = new LinkedHashMap<>();
        for (int i = 0; keys != null && i < keys.size(); i++) {
            fields.put(keys.get(i), values.get(i));
        }
        return fields;
    }
}
