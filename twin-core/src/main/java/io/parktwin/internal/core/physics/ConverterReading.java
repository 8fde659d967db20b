package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.series.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Works out how a converter ran from the flows that were measured on some of its ports. */
final class ConverterReading {
    /** Below this share of one unit's full flow, a meter shows the standby draw of a unit that is off. */
    private static final double STANDBY = 0.01;

    private ConverterReading() {}

    /**
     * Estimates the converter's flows and state.
     *
     * @param asked the set-points that it was given; may be empty
     * @param measured the flows by port, NaN where there is no meter
     */
    static Flow of(ConverterPhysics physics, Moment now, State state, List<SetPoint> asked, double[] measured) {
        Converter converter = physics.converter();
        List<List<Band>> curves = IntStream.range(0, converter.modes().size())
                .mapToObj(mode -> physics.fullCurve(mode, now))
                .toList();
        double[] kw = new double[measured.length];
        List<SetPoint> running = new ArrayList<>();
        runningModes(converter, curves, asked, measured).forEach((mode, port) -> {
            List<Band> curve = curves.get(mode);
            double load = port < 0 ? 0 : Math.abs(measured[port] / fullKw(curve, port));
            long wanted = asked.stream().filter(point -> point.mode() == mode).count();
            int units = load < STANDBY && converter.switches()
                    ? 0
                    : (int) Math.min(
                            converter.controls(), Math.max(Math.ceil(load - STANDBY), (double) Math.max(1, wanted)));
            double eachKw = load == 0 || units == 0 ? 0 : ratedKw(curve, port, Math.abs(measured[port]) / units);
            Arrays.setAll(kw, p -> kw[p] + units * flowKw(curve, p, eachKw));
            running.addAll(Collections.nCopies(units, new SetPoint(mode, eachKw)));
        });
        for (int p = 0; p < kw.length; p++) {
            int port = p;
            double usual = kw[p] != 0
                    ? kw[p]
                    : curves.stream()
                            .mapToDouble(curve -> fullKw(curve, port))
                            .filter(full -> full != 0)
                            .findFirst()
                            .orElse(1);
            kw[p] = Double.isNaN(measured[p]) ? kw[p] : Math.copySign(measured[p], usual);
        }
        SetPoint[] reached = new SetPoint[converter.controls()];
        Arrays.fill(reached, converter.switches() ? SetPoint.STOPPED : SetPoint.of(0));
        Iterator<SetPoint> next = running.iterator();
        IntStream.range(0, reached.length)
                .boxed()
                .sorted(Comparator.comparing(
                        c -> c >= asked.size() || !asked.get(c).running()))
                .limit(running.size())
                .forEach(c -> reached[c] = next.next());
        return new Flow(kw, List.of(reached), physics.next(now, state, List.of(reached)));
    }

    /**
     * The modes that ran, each with the metered port that shows its load, or -1. Several modes ran if each has a flow
     * on a port that no other mode uses. Otherwise the mode is the one that leaves the least metered flow unexplained.
     */
    private static SortedMap<Integer, Integer> runningModes(
            Converter converter, List<List<Band>> curves, List<SetPoint> asked, double[] measured) {
        SortedMap<Integer, Integer> own = new TreeMap<>();
        for (int p = 0; p < measured.length; p++) {
            int port = p;
            int[] users = IntStream.range(0, curves.size())
                    .filter(mode -> fullKw(curves.get(mode), port) != 0)
                    .toArray();
            if (users.length == 1 && Math.abs(measured[p]) > 0) {
                own.putIfAbsent(users[0], p);
            }
        }
        if (own.size() > 1) {
            return own;
        }
        int mode = asked.stream()
                .filter(SetPoint::running)
                .mapToInt(SetPoint::mode)
                .findFirst()
                .orElse(0);
        for (int other = 0; other < curves.size(); other++) {
            mode = unexplainedKw(curves.get(other), measured) < unexplainedKw(curves.get(mode), measured)
                    ? other
                    : mode;
        }
        List<Band> curve = curves.get(mode);
        return new TreeMap<>(Map.of(
                mode,
                IntStream.concat(
                                IntStream.of(converter.modes().get(mode).ratedPort()),
                                IntStream.range(0, measured.length))
                        .filter(p -> !Double.isNaN(measured[p]) && fullKw(curve, p) != 0)
                        .findFirst()
                        .orElse(-1)));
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
