package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads a converter: its modes, and the rules that all of them share. */
final class ConverterReader {
    private static final long LONG_AGO_SECONDS = 100L * 366 * Durations.DAY;

    private final Section device;
    private final Context context;
    private final Sizing sizing;
    private final boolean actual;

    ConverterReader(Section device, Context context, Sizing sizing, boolean actual) {
        this.device = device;
        this.context = context;
        this.sizing = sizing;
        this.actual = actual;
    }

    Converter read(String name) {
        Map<String, Item> named =
                device.get("modes").map(item -> item.section().entries()).orElse(Map.of());
        List<ModeReader> readers = new ArrayList<>();
        named.forEach((modeName, item) -> {
            Section mode = item.section();
            readers.add(new ModeReader(modeName, mode, device, context, sizing, actual));
            mode.finish();
        });
        if (named.isEmpty()) {
            readers.add(new ModeReader("", device, device, context, sizing, actual));
        }
        List<Integer> ports =
                readers.stream().flatMap(ModeReader::buses).distinct().toList();
        List<Converter.Mode> modes =
                readers.stream().map(reader -> reader.on(ports)).toList();
        Section cold = device.sectionOrEmpty("cold_start");
        boolean cools = device.has("cold_start");
        double coldCost = cools
                ? cold.require("extra_cost", "40")
                        .map(item -> item.number(Range.NOT_NEGATIVE))
                        .orElse(0.0)
                : 0;
        long cooling = cools
                ? Math.max(
                        1,
                        cold.require("cooling_time", "6h")
                                .flatMap(Item::seconds)
                                .orElse(1L))
                : 1;
        cold.finish();
        Converter.Commitment commitment = new Converter.Commitment(
                device.flag("must_run", false),
                device.seconds("min_up", 0),
                device.seconds("min_down", 0),
                device.number("start_cost", Range.NOT_NEGATIVE, 0),
                coldCost,
                cooling);
        double ramp = device.number("ramp_kw_per_h", Range.NOT_NEGATIVE, Double.POSITIVE_INFINITY);
        Converter.Initial initial = device.get("initial")
                .map(item -> initial(item.section(), modes))
                .orElse(new Converter.Initial(false, LONG_AGO_SECONDS, Double.NaN));
        return new Converter(
                name,
                ports.stream().mapToInt(Integer::intValue).toArray(),
                sizing.units(),
                modes,
                commitment,
                ramp,
                initial,
                context.usable(device),
                context.pollution(device, "emissions_kg_per_kwh", 1));
    }

    private static Converter.Initial initial(Section initial, List<Converter.Mode> modes) {
        double kw = initial.number("kw", Range.NOT_NEGATIVE, Double.NaN);
        boolean running = initial.flag("running", kw > 0);
        double maxKw = modes.stream().mapToDouble(Converter.Mode::maxKw).max().orElse(0);
        if (!running && kw > 0) {
            initial.error(
                    "kw",
                    "initial.kw is " + Decimals.brief(kw)
                            + ", but the unit is not running. Write running: true, or remove kw.");
        } else if (kw > maxKw) {
            initial.error(
                    "kw",
                    "initial.kw " + Decimals.brief(kw) + " is above the capacity of " + Decimals.brief(maxKw)
                            + " kW. Give it for one unit.");
        }
        Converter.Initial read = new Converter.Initial(running, initial.seconds("since", LONG_AGO_SECONDS), kw);
        initial.finish();
        return read;
    }
}
