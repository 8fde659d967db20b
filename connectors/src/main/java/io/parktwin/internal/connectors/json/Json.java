package io.parktwin.internal.connectors.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.core.text.Decimals;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON, with Jackson. An exact number reads back as the same double; one that is not finite is written as null.
 */
public final class Json {
    private static final ObjectWriter WRITER = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .writer();

    /** Writes one element of an array. */
    private interface Element {
        void write(JsonGenerator out, int index) throws IOException;
    }

    /**
     * An array that is written straight from its source. A run has millions of numbers, too many to make a node of
     * each.
     */
    private static final class LazyArray extends JsonSerializable.Base {
        private final int length;
        private final Element element;

        LazyArray(int length, Element element) {
            this.length = length;
            this.element = element;
        }

        @Override
        public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeStartArray();
            for (int i = 0; i < length; i++) {
                element.write(out, i);
            }
            out.writeEndArray();
        }

        @Override
        public void serializeWithType(JsonGenerator out, SerializerProvider provider, TypeSerializer types)
                throws IOException {
            serialize(out, provider);
        }
    }

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static <T> ArrayNode list(List<T> items, Function<T, @Nullable Object> json) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(items.size());
        items.forEach(item -> array.addPOJO(json.apply(item)));
        return array;
    }

    /** The number, or null in place of NaN and infinity. */
    public static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    /** One exact number as text. */
    public static String number(double value) {
        return Double.isFinite(value) ? NumberOutput.toString(value, true) : "null";
    }

    public static JsonSerializable exact(double... values) {
        return new LazyArray(values.length, (out, i) -> {
            if (Double.isFinite(values[i])) {
                out.writeNumber(values[i]);
            } else {
                out.writeNull();
            }
        });
    }

    public static ArrayNode exact(double[][] values) {
        return list(Arrays.asList(values), Json::exact);
    }

    public static JsonSerializable rounded(double[] values, int places) {
        return rounded(values, value -> places);
    }

    /** Each number to as many decimal places as a function gives for it. */
    public static JsonSerializable rounded(double[] values, DoubleToIntFunction places) {
        StringBuilder digits = new StringBuilder();
        return new LazyArray(values.length, (out, i) -> {
            if (Double.isFinite(values[i])) {
                digits.setLength(0);
                out.writeNumber(Decimals.append(digits, values[i], places.applyAsInt(values[i]))
                        .toString());
            } else {
                out.writeNull();
            }
        });
    }

    public static ArrayNode rounded(double[][] values, int places) {
        return list(Arrays.asList(values), row -> rounded(row, places));
    }

    /** Rounds all values to the decimal places that give the largest about five significant digits. */
    public static JsonSerializable brief(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return rounded(values, (int) Math.max(0, Math.min(9, 4 - Math.floor(Math.log10(largest)))));
    }

    /** Writes JSON on one line. Accepts nodes, the arrays of this class, strings, lists and integer arrays. */
    public static String write(Object json) {
        return write(WRITER, json);
    }

    /** Indented, and ending with a line break. */
    public static String pretty(Object json) {
        return write(WRITER.with(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"))), json)
                + "\n";
    }

    private static String write(ObjectWriter writer, Object json) {
        try {
            return writer.writeValueAsString(json);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a tree of plain values can always be written", e);
        }
    }
}
