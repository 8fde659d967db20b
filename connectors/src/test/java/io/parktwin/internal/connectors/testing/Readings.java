package io.parktwin.internal.connectors.testing;

import io.parktwin.internal.core.field.PointSource;
import io.parktwin.internal.core.live.Reading;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Keeps what a protocol delivers. */
public final class Readings implements PointSource.Receiver {
    private final Queue<Reading> readings = new ConcurrentLinkedQueue<>();
    private final Queue<String> rejections = new ConcurrentLinkedQueue<>();

    @Override
    public long millis() {
        return 0;
    }

    @Override
    public CompletableFuture<Boolean> accept(List<Reading> more) {
        readings.addAll(more);
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public void reject(String source, String reason) {
        rejections.add(reason);
    }

    public List<Double> of(int point) {
        return readings.stream()
                .filter(reading -> reading.point() == point)
                .map(Reading::value)
                .toList();
    }

    /** Waits until a point has at least so many values, and returns them all. */
    public List<Double> await(int point, int count) {
        Await.until(count + " readings of point " + point, () -> of(point).size() >= count);
        return of(point);
    }

    public List<String> rejections() {
        return List.copyOf(rejections);
    }
}
