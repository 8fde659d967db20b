package io.parktwin.internal.core.field;

import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Revision;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What a {@link Gateway} may ask of a live twin, and give it. Any thread may call it. */
public interface TwinAccess extends PointSource.Receiver {
    Study study();

    /** The meters, and then the set-points that another controller may give. */
    List<Point> points();

    /** Takes a forecast, or prices. Completes with true once it is stored. */
    CompletableFuture<Boolean> publish(Revision forecast);

    void warn(String message);
}
