package io.parktwin.internal.core.step;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.List;
import java.util.function.IntFunction;

/** Answers a device's requests from its physics and the park's series. */
public final class SimulatedDevice {
    private final Physics physics;
    private final IntFunction<Moment> moments;

    private SimulatedDevice(Physics physics, IntFunction<Moment> moments) {
        this.physics = physics;
        this.moments = moments;
    }

    /** One for each device of the park, in its order. */
    public static List<SimulatedDevice> of(Study study) {
        return of(study.park(), new CurrentMoment(study.series())::at);
    }

    /** The same for a park whose steps are not known in advance. */
    public static List<SimulatedDevice> of(Park park, IntFunction<Moment> moments) {
        return Physics.of(park.plant()).stream()
                .map(physics -> new SimulatedDevice(physics, moments))
                .toList();
    }

    public Event.Reply answer(Event.Request request) {
        Moment now = moments.apply(request.step());
        if (request instanceof Event.Command command) {
            return new Event.Flowed(
                    request.step(), request.device(), physics.apply(now, command.state(), command.setPoints()));
        }
        return new Event.Offered(request.step(), request.device(), physics.offer(now, ((Event.Tick) request).state()));
    }

    /** Reads a step's values once for all devices, which keeps a step linear in their number. */
    private static final class CurrentMoment {
        private final SeriesTable series;
        private volatile Moment last;

        CurrentMoment(SeriesTable series) {
            this.series = series;
            this.last = series.moment(0);
        }

        Moment at(int step) {
            Moment moment = last;
            if (moment.epochSecond() != series.timeline().epochSecond(step)) {
                moment = series.moment(step);
                last = moment;
            }
            return moment;
        }
    }
}
