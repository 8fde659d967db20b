package io.parktwin.internal.connectors.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.text.Decimals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes values as JSON, quickly. An exact number reads back as the same double; one that is not finite is null. */
public final class Json {
    private Json() {}

    public static String exact(double[] values) {
        return array(values.length, (out, i) -> number(out, values[i]));
    }

    public static String rounded(double[] values, int places) {
        return array(values.length, (out, i) -> Decimals.append(out, values[i], places));
    }

    public static String rounded(double[][] values, int places) {
        return array(values.length, (out, i) -> out.append(rounded(values[i], places)));
    }

    /** To about five significant digits of the largest. */
    public static String brief(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return rounded(values, (int) Math.max(0, Math.min(9, 4 - Math.floor(Math.log10(largest)))));
    }

    public static String of(int[] values) {
        return array(values.length, (out, i) -> out.append(values[i]));
    }

    public static String of(int[][] values) {
        return array(values.length, (out, i) -> out.append(of(values[i])));
    }

    public static String text(String text) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    public static String texts(List<String> texts) {
        return array(texts.size(), (out, i) -> out.append(text(texts.get(i))));
    }

    public static String exact(double[][] values) {
        return array(values.length, (out, i) -> out.append(exact(values[i])));
    }

    public static String setPoints(List<SetPoint> points) {
        return array(
                points.size(),
                (out, i) -> number(
                                out.append('[').append(points.get(i).mode()).append(','),
                                points.get(i).kw())
                        .append(']'));
    }

    public static @Nullable String of(State state) {
        StringBuilder out = new StringBuilder();
        if (state instanceof State.Level level) {
            number(out.append("{\"kwh\":"), level.kwh());
            return (level.layers().isEmpty()
                            ? out
                            : out.append(",\"layers\":")
                                    .append(exact(level.layers().stream()
                                            .mapToDouble(Double::doubleValue)
                                            .toArray())))
                    .append('}')
                    .toString();
        } else if (state instanceof State.Used used) {
            return number(out.append("{\"year\":").append(used.year()).append(",\"used\":"), used.amount())
                    .append('}')
                    .toString();
        } else if (state instanceof State.Peak peak) {
            number(out.append("{\"month_start\":").append(peak.monthStart()).append(",\"billed\":"), peak.billed());
            return number(
                            out.append(",\"interval_start\":")
                                    .append(peak.intervalStart())
                                    .append(",\"accrued\":"),
                            peak.accrued())
                    .append('}')
                    .toString();
        } else if (state instanceof State.Units all) {
            return "{\"units\":"
                    + array(
                            all.units().size(),
                            (cell, i) -> unit(cell, all.units().get(i))) + "}";
        }
        return null;
    }

    private static void unit(StringBuilder out, State.Unit unit) {
        number(
                        out.append("{\"running\":")
                                .append(unit.running())
                                .append(",\"since_s\":")
                                .append(unit.sinceSeconds())
                                .append(",\"kw\":"),
                        unit.kw())
                .append('}');
    }

    public static StringBuilder number(StringBuilder out, double value) {
        return out.append(Double.isFinite(value) ? NumberOutput.toString(value, true) : "null");
    }

    /** Writes one element of an array. */
    public interface Element {
        void append(StringBuilder out, int index);
    }

    public static String array(int length, Element element) {
        StringBuilder out = new StringBuilder(2 + 8 * length).append('[');
        for (int i = 0; i < length; i++) {
            element.append(i == 0 ? out : out.append(','), i);
        }
        return out.append(']').toString();
    }
}
