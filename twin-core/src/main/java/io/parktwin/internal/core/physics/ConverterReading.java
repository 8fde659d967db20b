package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Works out how a converter ran from the flows that were measured on some of its ports. */
final class ConverterReading {
    /** Below this share of one unit's full flow, a meter shows the standby draw of a unit that is off. */
    private static final double STANDBY = 0.01;

    private ConverterReading() {}

    /** Takes the flows by port, NaN where there is no meter, and the set-points that it was given, if any. */
    static Flow of(ConverterPhysics physics, Moment now, State state, List<SetPoint> asked, double[] measured) {
        Converter converter = physics.converter();
        int wanted = asked.stream()
                .filter(SetPoint::running)
                .mapToInt(SetPoint::mode)
                .findFirst()
                .orElse(0);
        int mode = wanted;
        for (int other = 0; other < converter.modes().size(); other++) {
            mode = unexplainedKw(physics.fullCurve(other, now), measured)
                            < unexplainedKw(physics.fullCurve(mode, now), measured)
                    ? other
                    : mode;
        }
        List<Band> curve = physics.fullCurve(mode, now);
        int rated = converter.modes().get(mode).ratedPort();
        int port = IntStream.concat(IntStream.of(rated), IntStream.range(0, measured.length))
                .filter(p -> !Double.isNaN(measured[p]) && fullKw(curve, p) != 0)
                .findFirst()
                .orElse(-1);
        double load = port < 0 ? 0 : Math.abs(measured[port] / fullKw(curve, port));
        int running = !converter.switches()
                ? converter.controls()
                : load < STANDBY
                        ? 0
                        : (int) Math.min(converter.controls(), Math.max(Math.ceil(load - STANDBY), (double)
                                asked.stream().filter(SetPoint::running).count()));
        double eachKw = load == 0 || running == 0 ? 0 : ratedKw(curve, port, Math.abs(measured[port]) / running);

        double[] kw = new double[measured.length];
        for (int p = 0; p < kw.length; p++) {
            kw[p] = Double.isNaN(measured[p])
                    ? running * flowKw(curve, p, eachKw)
                    : Math.copySign(measured[p], fullKw(curve, p) > 0 ? 1 : -1);
        }
        SetPoint[] reached = new SetPoint[converter.controls()];
        Arrays.fill(reached, SetPoint.STOPPED);
        SetPoint each = new SetPoint(mode, eachKw);
        IntStream.range(0, reached.length)
                .boxed()
                .sorted(Comparator.comparing(
                        c -> c >= asked.size() || !asked.get(c).running()))
                .limit(running)
                .forEach(c -> reached[c] = each);
        return new Flow(kw, List.of(reached), physics.next(now, state, List.of(reached)));
    }

    /** What was measured on ports that a mode does not use. */
    private static double unexplainedKw(List<Band> curve, double[] measured) {
        return IntStream.range(0, measured.length)
                .filter(port -> !Double.isNaN(measured[port]) && fullKw(curve, port) == 0)
                .mapToDouble(port -> Math.abs(measured[port]))
                .sum();
    }

    private static double fullKw(List<Band> curve, int port) {
        Band last = curve.get(curve.size() - 1);
        return last.flowKw(port, last.toKw());
    }

    /** Beyond either end of the curve, flows keep the proportions that they have there. */
    private static double flowKw(List<Band> curve, int port, double ratedKw) {
        Band band =
                curve.stream().filter(one -> one.toKw() >= ratedKw).findFirst().orElse(curve.get(curve.size() - 1));
        double within = band.clamp(ratedKw);
        return within == 0 ? 0 : band.flowKw(port, within) * ratedKw / within;
    }

    private static double ratedKw(List<Band> curve, int port, double kw) {
        Band band = curve.stream()
                .filter(one -> Math.abs(one.flowKw(port, one.toKw())) >= kw)
                .findFirst()
                .orElse(curve.get(curve.size() - 1));
        double within = band.perKw()[port] == 0
                ? band.toKw()
                : band.clamp((Math.copySign(kw, fullKw(curve, port)) - band.fixedKw()[port]) / band.perKw()[port]);
        return within == 0 ? 0 : within * kw / Math.abs(band.flowKw(port, within));
    }
}
