package io.parktwin.internal.live;

import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.live.Status;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.text.Decimals;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tells the sender of readings which of them will not count as they were sent. */
public final class ReadingNotes {
    private ReadingNotes() {}

    /** At most one sentence for each point. */
    public static List<String> on(List<Reading> readings, LivePark live, Status status) {
        Map<Integer, String> notes = new TreeMap<>();
        for (Reading reading : readings) {
            Point point = live.points().get(reading.point());
            String objection = point.objection(reading.value());
            if (!objection.isEmpty()) {
                notes.put(
                        reading.point(),
                        point.name() + " is left out: " + objection + ". Its last good value holds for "
                                + Decimals.brief(point.maxAgeSeconds()) + " s.");
            } else if (point.kind() == Point.Kind.SET_POINT) {
                double kw = SetPoint.totalKw(ExternalControl.shared(
                        status.offers().get(point.target()).controls(), reading.value()));
                if (Math.abs(kw - reading.value()) > 1e-3) {
                    notes.put(
                            reading.point(),
                            point.name() + " is clamped from " + Decimals.anySize(reading.value()) + " to "
                                    + Decimals.anySize(kw) + " kW, which is what the device can do now.");
                }
            }
        }
        return List.copyOf(notes.values());
    }
}
