package io.parktwin.internal.core.step;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a device's requests. What the device does with a command comes from its meters where it has any, and otherwise from
 * an FMU or from its physics.
 */
public final class DeviceModel {
    /** A model outside Parktwin that keeps a state of its own, such as an FMU. A call may block. */
    public interface CoSimulation {
        /** Asked for the same step again, it gives the same flow. */
        Flow step(int step, Moment now, State state, List<SetPoint> asked);
    }

    private final Physics physics;
    private final CurrentMoment moments;
    private final @Nullable CoSimulation coSimulation;

    private DeviceModel(Physics physics, CurrentMoment moments, @Nullable CoSimulation coSimulation) {
        this.physics = physics;
        this.moments = moments;
        this.coSimulation = coSimulation;
    }

    /** One for each device of the park, in its order. The co-simulations are by device. */
    public static List<DeviceModel> of(Study study, Map<Integer, CoSimulation> coSimulations) {
        CurrentMoment moments = new CurrentMoment(study.series());
        List<Physics> physics = Physics.of(study.park().plant());
        return IntStream.range(0, physics.size())
                .mapToObj(d -> new DeviceModel(physics.get(d), moments, coSimulations.get(d)))
                .toList();
    }

    /** Whether it keeps a state outside the requests, so that no other process can answer in its place. */
    public boolean isCoSimulated() {
        return coSimulation != null;
    }

    public Event.Reply answer(Event.Request request) {
        if (request instanceof Event.Command command) {
            return new Event.Flowed(
                    command.step(),
                    command.device(),
                    flow(command),
                    command.round().number());
        }
        Event.Tick tick = (Event.Tick) request;
        return new Event.Offered(
                tick.step(),
                tick.device(),
                physics.offer(moments.at(tick.step(), tick.round()), tick.state()),
                tick.round().number());
    }

    private Flow flow(Event.Command command) {
        Moment now = moments.at(command.step(), command.round());
        Flow modelled = coSimulation == null
                ? physics.apply(now, command.state(), command.setPoints())
                : coSimulation.step(command.step(), now, command.state(), command.setPoints());
        return physics.observed(now, command.state(), command.setPoints(), modelled, command.measured());
    }

    /** Reads a step's values once for all devices, which keeps a step linear in their number. */
    private static final class CurrentMoment {
        private final SeriesTable series;
        private volatile Moment last;

        CurrentMoment(SeriesTable series) {
            this.series = series;
            this.last = series.moment(0);
        }

        Moment at(int step, Round round) {
            if (round.isLive()) {
                return Moment.of(series.timeline(), step, 1, round.values());
            }
            Moment moment = last;
            if (moment.epochSecond() != series.timeline().epochSecond(step)) {
                moment = series.moment(step);
                last = moment;
            }
            return moment;
        }
    }
}
