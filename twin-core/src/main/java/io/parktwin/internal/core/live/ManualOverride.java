package io.parktwin.internal.core.live;

import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.Sharing;
import io.parktwin.internal.core.time.Timeline;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A person's order that a device stays at a set-point, or out of service, for some time on the twin's clock.
 *
 * @param mode of a converter; {@link SetPoint#OFF} for maintenance
 * @param kw over all its units; for sun or wind, the most that it may give
 */
public record ManualOverride(
        int id, String device, long fromMillis, long toMillis, int mode, double kw, String by, String reason) {
    public boolean isMaintenance() {
        return mode == SetPoint.OFF;
    }

    public boolean isActive(long millis) {
        return fromMillis <= millis && millis < toMillis;
    }

    public boolean overlaps(ManualOverride other) {
        return device.equals(other.device) && fromMillis < other.toMillis && other.fromMillis < toMillis;
    }

    public ManualOverride between(long earliest, long latest) {
        return new ManualOverride(
                id, device, Math.max(earliest, fromMillis), Math.min(latest, toMillis), mode, kw, by, reason);
    }

    public ManualOverride at(int otherMode, double otherKw) {
        return new ManualOverride(id, device, fromMillis, toMillis, otherMode, otherKw, by, reason);
    }

    public ManualOverride numbered(int number) {
        return new ManualOverride(number, device, fromMillis, toMillis, mode, kw, by, reason);
    }

    /** By control. The fewest units that can give the power share it equally, each as near as its limits let it. Maintenance stops them whatever their limits. */
    public List<SetPoint> setPoints(Device plant, Offer offer) {
        int controls = offer.controls().size();
        if (isMaintenance()) {
            return Collections.nCopies(controls, plant.converts() ? SetPoint.STOPPED : SetPoint.of(0));
        }
        if (plant.asFlexible().isPresent()) {
            List<SetPoint> shares = Sharing.of(kw, offer.controls());
            return IntStream.range(0, controls)
                    .mapToObj(c -> offer.controls().get(c).nearest(shares.get(c)))
                    .toList();
        }
        int running = controls == 1 ? 1 : (int) Math.max(1, Math.ceil(kw / plant.ratedKw() * controls - 1e-9));
        return IntStream.range(0, controls)
                .mapToObj(c -> {
                    Control control = offer.controls().get(c);
                    double share = c < running ? kw / running : 0;
                    return control.nearest(
                            share == 0 && control.mayStop() ? SetPoint.STOPPED : new SetPoint(mode, share));
                })
                .toList();
    }

    /** An offer that leaves the device nothing but those set-points. */
    public Offer narrowed(Device plant, Offer offer) {
        List<SetPoint> points = setPoints(plant, offer);
        return new Offer(
                offer.state(),
                IntStream.range(0, points.size())
                        .mapToObj(c -> {
                            SetPoint point = points.get(c);
                            Stream<Band> bands = !point.running()
                                    ? Stream.empty()
                                    : plant.asFlexible().isPresent()
                                            ? offer.controls().get(c).bands().stream()
                                            : Stream.of(offer.controls().get(c).band(point));
                            return new Control(
                                    bands.map(band -> band.between(point.kw(), point.kw()))
                                            .toList(),
                                    !point.running(),
                                    0,
                                    Limit.NONE,
                                    Limit.NONE);
                        })
                        .toList());
    }

    /** For a schedule that is made at some time in a step. Its start and end go to the nearest edge of a step, but this step is held just if it is active now. */
    public Hold asHold(Park park, int step, long millis) {
        Timeline timeline = park.timeline();
        long half = timeline.stepSeconds() / 2;
        int to = timeline.stepAt(toMillis / 1000 + half);
        int index = park.devices().stream().map(Device::name).toList().indexOf(device);
        return isActive(millis)
                ? new Hold(index, 0, Math.max(step + 1, to), mode, kw)
                : new Hold(
                        index,
                        Math.max(step + 1, timeline.stepAt(fromMillis / 1000 + half)),
                        Math.max(0, to),
                        mode,
                        kw);
    }
}
