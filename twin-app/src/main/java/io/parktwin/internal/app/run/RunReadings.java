package io.parktwin.internal.app.run;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.files.parkfile.ParkOutline;
import io.parktwin.internal.planning.calibration.Observations;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes from a run's steps what was measured in them, and nothing that a model or a forecast filled in. */
final class RunReadings implements StepListener {
    private final Park park;
    private final Map<Integer, ParkOutline.Metered> meters = new TreeMap<>();
    private final Map<Integer, State> gauged = new HashMap<>();
    private final List<Physics> physics;
    private final boolean isLive;
    private final CalibrationLog log;
    private final Observations observations;
    private @Nullable SettledStep before;

    /** Without {@code metered}, the devices were simulated, and all their flows count. */
    RunReadings(
            Park park,
            Optional<Map<String, ParkOutline.Metered>> metered,
            Map<Integer, Exposure> exposures,
            CalibrationLog log) {
        this.park = park;
        this.log = log;
        this.physics = Physics.of(park.plant());
        this.isLive = metered.isPresent();
        for (int d = 0; d < park.devices().size(); d++) {
            Device device = park.devices().get(d);
            ParkOutline.Metered own = metered.isPresent()
                    ? metered.get().get(device.name())
                    : new ParkOutline.Metered(
                            Arrays.stream(device.ports())
                                    .mapToObj(bus -> park.buses().get(bus).name())
                                    .collect(Collectors.toSet()),
                            true,
                            false);
            // A meter gives such a source its availability, so the two would always agree.
            boolean circular = metered.isPresent() && device.asGenerator().isPresent() && !exposures.containsKey(d);
            if (own != null && !circular) {
                meters.put(d, own);
            }
        }
        this.observations = new Observations(
                park.modelled(),
                meters.keySet().stream()
                        .filter(d -> requireNonNull(meters.get(d)).gaugeIsShare())
                        .collect(Collectors.toSet()));
    }

    @Override
    public void settled(SettledStep step) {
        double[] values = step.moment().values().clone();
        step.estimated().series().forEach(s -> values[s] = Double.NaN);
        Map<Integer, Observations.Reading> readings = new TreeMap<>();
        meters.forEach((d, own) -> readings.put(
                d,
                new Observations.Reading(
                        kw(step, d, own),
                        own.gauge()
                                        && (!own.gaugeIsShare()
                                                || step.moment().epochSecond()
                                                                - step.moment().seconds()
                                                        > log.sizedAt(park.devices()
                                                                .get(d)
                                                                .name()))
                                ? gauge(step, d)
                                : Double.NaN)));
        observations.add(step.moment().with(values), readings);
        meters.keySet()
                .forEach(d -> gauged.put(
                        d,
                        isWorkedOut(step, d)
                                ? State.NONE
                                : step.entries().get(d).flow().state()));
        before = step;
    }

    /** While a gauge is silent, the twin works the state out from the flow. A real one never agrees with that to the last bit. */
    private boolean isWorkedOut(SettledStep step, int d) {
        Flow flow = step.entries().get(d).flow();
        return isLive
                && before != null
                && requireNonNull(meters.get(d)).gauge()
                && flow.kw()[0] != 0
                && physics.get(d)
                        .measured(
                                step.moment(),
                                before.entries().get(d).flow().state(),
                                flow.reached(),
                                flow.kw(),
                                Double.NaN)
                        .state()
                        .equals(flow.state());
    }

    private double[] kw(SettledStep step, int d, ParkOutline.Metered own) {
        Device device = park.devices().get(d);
        return IntStream.range(0, device.ports().length)
                .mapToDouble(port -> !step.estimated().devices().contains(d)
                                && (own.buses()
                                                .contains(park.buses()
                                                        .get(device.ports()[port])
                                                        .name())
                                        || (port == device.ratedPort()
                                                && own.buses().contains("")))
                        ? step.entries().get(d).flow().kw()[port]
                        : Double.NaN)
                .toArray();
    }

    private double gauge(SettledStep step, int d) {
        State state =
                before == null || before.step() != step.step() - 1 ? State.NONE : gauged.getOrDefault(d, State.NONE);
        return state instanceof State.Level level
                ? level.kwh()
                : state instanceof State.Temperature air ? air.celsius() : Double.NaN;
    }

    Observations observations() {
        return observations;
    }
}
