package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.Derivation;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DeviceFigures;
import io.parktwin.internal.core.park.Generator;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the series that follow from the meters of devices, and reports a series that was left out and does not. */
record DerivationReader(List<Device> devices, List<Item> items, List<Field.Input> inputs, Context context) {
    Derivation read() {
        if (context.metering().isFirstRelease()) {
            return Derivation.NONE;
        }
        SeriesRegistry series = context.series();
        List<Integer> sources = indexes()
                .filter(d -> hasMeter(d)
                        && devices.get(d).ratedKw() > 0
                        && devices.get(d)
                                .asGenerator()
                                .map(Generator::availability)
                                .filter(share -> isOwn(share, d) && !hasMeter(share))
                                .isPresent())
                .boxed()
                .toList();
        sources.forEach(d -> series.meteredOutput(
                devices.get(d).asGenerator().orElseThrow().availability().series()));
        List<Derivation.Balance> balances = IntStream.range(
                        0, context.buses().used().size())
                .mapToObj(this::balance)
                .flatMap(Optional::stream)
                .toList();
        balances.forEach(
                balance -> balance.loads().forEach(d -> series.metered(demand(d).series())));
        indexes()
                .filter(d -> devices.get(d).asDemand().isPresent()
                        && isLeftOut(d)
                        && !hasMeter(demand(d))
                        && balances.stream()
                                .noneMatch(balance -> balance.loads().contains(d)))
                .forEach(this::reportMissing);
        return new Derivation(balances, sources, series.placeholders());
    }

    /** Where a load has no demand in the file, a source without a meter is taken at its model, and a vent as idle. */
    private Optional<Derivation.Balance> balance(int bus) {
        List<Integer> loads = onBus(bus)
                .filter(d -> devices.get(d).asDemand().isPresent() && isOwn(demand(d), d))
                .boxed()
                .toList();
        boolean needed = loads.stream().anyMatch(d -> isLeftOut(d) && !hasMeter(demand(d)));
        boolean closed =
                onBus(bus).anyMatch(this::hasMeter) && unmetered(bus).allMatch(d -> needed && canBeModelled(d));
        return closed && !loads.isEmpty() ? Optional.of(new Derivation.Balance(bus, loads)) : Optional.empty();
    }

    private void reportMissing(int load) {
        int bus = devices.get(load).mainBus();
        List<String> lacking = unmetered(bus)
                .filter(d -> !canBeModelled(d) || onBus(bus).noneMatch(this::hasMeter))
                .mapToObj(d -> devices.get(d).name())
                .toList();
        items.get(load)
                .error("demand is missing, and the meters do not give it. Add demand, or a meter with device: "
                        + devices.get(load).name()
                        + (lacking.isEmpty()
                                ? "."
                                : ", or meters on the rest of its bus: " + Suggestions.list(lacking) + "."));
    }

    private IntStream indexes() {
        return IntStream.range(0, devices.size());
    }

    private IntStream onBus(int bus) {
        return indexes().filter(d -> Arrays.stream(devices.get(d).ports()).anyMatch(own -> own == bus));
    }

    private IntStream unmetered(int bus) {
        return onBus(bus).filter(d -> devices.get(d).asDemand().isEmpty() && !hasMeter(d));
    }

    private boolean canBeModelled(int device) {
        return devices.get(device).dumps() || devices.get(device).asGenerator().isPresent();
    }

    private Value demand(int load) {
        return devices.get(load).asDemand().orElseThrow().demandKw();
    }

    private boolean isLeftOut(int load) {
        return demand(load).varies()
                && context.series().isLeftToMeters(demand(load).series());
    }

    /** Whether a figure is a series that no other device follows. */
    private boolean isOwn(Value value, int device) {
        return value.varies()
                && indexes()
                        .noneMatch(d -> d != device
                                && DeviceFigures.series(List.of(devices.get(d))).contains(value.series()));
    }

    private boolean hasMeter(int device) {
        return hasPoint(Point.Kind.FLOW, device);
    }

    private boolean hasMeter(Value value) {
        return hasPoint(Point.Kind.SERIES, value.series());
    }

    private boolean hasPoint(Point.Kind kind, int target) {
        return inputs.stream()
                .anyMatch(input -> input.point().kind() == kind && input.point().target() == target);
    }
}
