package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Pollution;
import io.parktwin.internal.core.park.Sizable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Reads a converter: its modes, and the rules that all of them share. */
final class ConverterReader {
    private static final long LONG_AGO_SECONDS = 100L * 366 * Durations.DAY;

    private ConverterReader() {}

    static BasicDevice read(DeviceEntry entry) {
        String name = entry.name();
        Section device = entry.keys();
        Context context = entry.context();
        Sizing sizing = entry.sizing();
        boolean actual = entry.actual();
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
        List<ModeDesign> designs =
                readers.stream().map(reader -> reader.on(ports)).toList();
        List<Converter.Mode> modes = designs.stream()
                .map(design -> design.at(sizing.standingCapacity()))
                .toList();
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
        int[] buses = ports.stream().mapToInt(Integer::intValue).toArray();
        Value usable = entry.usable();
        Pollution pollution = context.pollution(device, "emissions_kg_per_kwh", 1);
        Sizable sizable = sizing.sizable((capacity, units) -> new Converter(
                name,
                buses,
                units,
                designs.stream().map(design -> design.at(capacity)).toList(),
                commitment,
                ramp,
                initial,
                usable,
                pollution));
        Sizing.Growth growth = growth(designs, modes, commitment, initial);
        return BasicDevice.of(
                sizable,
                index -> sizing.investment(index, growth),
                modes.stream().anyMatch(Converter.Mode::curved));
    }

    private static Sizing.Growth growth(
            List<ModeDesign> designs,
            List<Converter.Mode> modes,
            Converter.Commitment commitment,
            Converter.Initial initial) {
        boolean curved = modes.stream()
                .anyMatch(
                        mode -> mode.points().size() > 2 || mode.points().get(0).ratedKw() > 0);
        double minKw = designs.stream()
                .mapToDouble(design -> design.givenMinKw().orElse(0))
                .reduce(0, Math::max);
        Set<Investment.Follows> follows = EnumSet.of(Investment.Follows.CHARGE, Investment.Follows.DISCHARGE);
        if (curved) {
            follows.add(Investment.Follows.CURVE);
        }
        return new Sizing.Growth(
                follows,
                initial.kw() > minKw ? initial.kw() : minKw,
                commitment.mustRun() || initial.kw() > 0,
                designs.stream().anyMatch(design -> design.ownCapacityKw().isPresent())
                        ? modes.stream().mapToDouble(Converter.Mode::maxKw).max()
                        : OptionalDouble.empty());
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
