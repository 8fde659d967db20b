package io.parktwin.internal.live;

import io.parktwin.internal.core.feed.LiveSources;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A park as a live twin runs it.
 *
 * @param file as messages name it
 * @param study with the whole run as its period
 * @param open whether it runs on the wall clock, with no end
 * @param points the meters, then the set-points that another controller may give, and last those that the cycle gives
 * @param seriesOver puts the park file's series on other steps
 */
public record LivePark(
        String file,
        Study study,
        Field field,
        boolean open,
        LiveOptions options,
        List<Point> points,
        Function<Timeline, SeriesTable> seriesOver,
        LiveSources sources) {
    /** How long the record of a set-point holds. The cycle notes it again well before that. */
    static final double APPLIED_SECONDS = 60;

    public static LivePark of(
            String file,
            Study study,
            Field field,
            boolean open,
            LiveOptions options,
            Function<Timeline, SeriesTable> seriesOver) {
        List<Device> devices = study.park().devices();
        List<Point> points = Stream.concat(
                        field.inputs().stream().map(Field.Input::point),
                        IntStream.range(0, devices.size())
                                .filter(d ->
                                        options.external() && devices.get(d).ratedKw() > 0)
                                .mapToObj(d -> new Point(
                                        devices.get(d).name() + ".set_point",
                                        Point.Kind.SET_POINT,
                                        d,
                                        0,
                                        1,
                                        (double) field.timing().setPointSeconds(),
                                        Double.NaN)))
                .collect(Collectors.toCollection(ArrayList::new));
        for (Field.Output output : options.control() ? field.outputs() : List.<Field.Output>of()) {
            points.add(new Point(
                    devices.get(output.device()).name() + ".applied",
                    Point.Kind.APPLIED,
                    output.device(),
                    0,
                    1,
                    APPLIED_SECONDS + 3 * field.timing().cycleSeconds(),
                    Double.NaN));
        }
        return new LivePark(file, study, field, open, options, points, seriesOver, LiveSources.NONE);
    }

    public LivePark fedBy(LiveSources others) {
        return new LivePark(file, study, field, open, options, points, seriesOver, others);
    }

    public Park park() {
        return study.park();
    }

    /** See {@link Point#indexes}. */
    public int[] pointsOf(Point.Kind kind, int target) {
        return Point.indexes(points, kind, target);
    }
}
