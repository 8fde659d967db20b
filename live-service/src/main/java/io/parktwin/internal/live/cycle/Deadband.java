package io.parktwin.internal.live.cycle;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/** Keeps the last set-points where the new ones differ only by the meters' noise. */
final class Deadband {
    /** A set-point is left alone if it would move by less than this share of the device's rating, and no limit needs that. */
    private static final double SHARE = 0.01;

    private Deadband() {}

    static Map<Integer, Flow> calmed(
            Allocation allocation,
            Map<Integer, Flow> wanted,
            Collection<DrivenDevice> devices,
            Collection<MeteredBus> buses) {
        Map<Integer, Flow> calm = new TreeMap<>(wanted);
        devices.forEach(device -> device.current()
                .filter(points -> !device.followsWeather())
                .map(points -> device.flow(allocation.offer(device.index), points))
                .filter(last -> isNear(device, last, requireNonNull(wanted.get(device.index))))
                .ifPresent(last -> calm.put(device.index, last)));
        return buses.stream().allMatch(bus -> bus.excessKw(calm) <= bus.excessKw(wanted) + 1e-3) ? calm : wanted;
    }

    /** A device that is to rest does so at once, and one that ramps is never held back. */
    private static boolean isNear(DrivenDevice device, Flow last, Flow wanted) {
        for (int c = 0; c < wanted.reached().size(); c++) {
            SetPoint was = last.reached().get(c);
            SetPoint is = wanted.reached().get(c);
            if (was.mode() != is.mode()
                    || is.kw() == 0
                    || Math.abs(was.kw() - is.kw()) > SHARE * device.device.ratedKw()) {
                return false;
            }
        }
        return Double.isInfinite(device.device.rampKwPerHour());
    }
}
