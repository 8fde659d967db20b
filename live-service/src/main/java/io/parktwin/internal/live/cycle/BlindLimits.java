package io.parktwin.internal.live.cycle;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What the driven devices may do while a bus's grid meter is lost. A store does not charge, and a converter does no more than it did.
 * Together they feed in only what the bus could take even if its unmetered loads fell away; sources have the first claim to that, and stores
 * the last. No device is held below its safe value. Load that is shed stays shed, unless that could add to an export beyond the limit.
 */
final class BlindLimits {
    /** By device, and then by control. */
    private final Map<Integer, List<Span>> spans = new HashMap<>();

    private double roomKw;

    BlindLimits(MeteredBus bus, CycleInput input, CycleSettings settings) {
        roomKw = bus.observer().lowestKw(input) - bus.limits().low();
        bus.forEachPort((device, port) -> {
            if (device.device.asGenerator().isPresent()) {
                spans.put(
                        device.index,
                        List.of(new Span(0, claim(device.device.ratedKw(), settings.safeKw(device.index)))));
            }
        });
        bus.forEachPort((device, port) -> {
            if (device.sheds()) {
                spans.put(
                        device.index,
                        List.of(Span.of(
                                roomKw < 0
                                        ? 0
                                        : device.current()
                                                .map(SetPoint::totalKw)
                                                .orElse(0.0))));
            } else if (device.device.converts()) {
                List<SetPoint> last = device.lastFlow().reached();
                double fedKw = device.lastFlow().kw()[port];
                double share = fedKw <= 0
                        ? 1
                        : claim(fedKw, fedKw * Math.min(1, settings.safeKw(device.index) / SetPoint.totalKw(last)))
                                / fedKw;
                spans.put(
                        device.index,
                        last.stream()
                                .map(point -> new Span(0, share * point.kw()))
                                .toList());
            }
        });
        bus.forEachPort((device, port) -> {
            if (device.device.asStore().isPresent()) {
                spans.put(device.index, List.of(new Span(0, claim(device.device.ratedKw(), 0))));
            }
        });
    }

    private double claim(double wantedKw, double leastKw) {
        double kw = Math.max(leastKw, Math.min(wantedKw, Math.max(0, roomKw)));
        roomKw -= kw;
        return kw;
    }

    /** The most that a source may give. */
    double capKw(DrivenDevice source) {
        return requireNonNull(spans.get(source.index)).get(0).high();
    }

    /** Sun or wind gives what it has, up to its cap. */
    Offer offer(DrivenDevice device, Offer offer) {
        return within(
                offer,
                device.followsWeather()
                        ? List.of(Span.of(
                                Math.min(capKw(device), device.lastFlow().kw()[0])))
                        : requireNonNull(spans.get(device.index)));
    }

    /** Each control's bands, cut to a span. A unit that may stop loses those that lie wholly above it. */
    private static Offer within(Offer offer, List<Span> spans) {
        return new Offer(
                offer.state(),
                IntStream.range(0, spans.size())
                        .mapToObj(c -> {
                            Control control = offer.controls().get(c);
                            Span span = spans.get(c);
                            List<Band> kept = control.bands().stream()
                                    .filter(band -> band.fromKw() <= span.high() + 1e-6
                                            && (span.high() > 0 || !control.mayStop()))
                                    .toList();
                            List<Band> bands = (kept.isEmpty() && !control.mayStop()
                                            ? control.bands().subList(0, 1)
                                            : kept)
                                    .stream()
                                            .map(band -> band.between(band.clamp(span.low()), band.clamp(span.high())))
                                            .toList();
                            return new Control(
                                    bands, control.mayStop(), control.startCost(), control.lower(), control.upper());
                        })
                        .toList());
    }
}
