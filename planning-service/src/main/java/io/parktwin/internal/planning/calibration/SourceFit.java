package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.core.series.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fits a source's size. For PV that is worked out from the weather, it also fits the tilt, the azimuth and the inverters' limit. */
final class SourceFit {
    private static final double SIZE_TOLERANCE = 0.02;
    private static final double ANGLE_TOLERANCE = 4;

    /** Below this share of what a flat plant can give, it is dusk or dark. */
    private static final double LEAST_SUN = 0.05;

    /** A plant that gives less than this share of what it should is at a standstill, or under snow. */
    private static final double STANDSTILL = 0.05;

    /** Inverters this large never limit a plant. */
    private static final double NO_LIMIT = 0.67;

    /** At a limit, half of the readings are within this share of it. */
    private static final double LEVEL = 0.025;

    private static final int MOST_SAMPLES = 5000;

    private final Observations seen;
    private final int device;
    private final Device source;
    private final Exposure.Array array;
    private final boolean followsWeather;

    /** What it gives at its best, without a meter's spikes. */
    private final double highestKw;

    private SourceFit(Observations seen, int device, Optional<Exposure.Array> array) {
        this.seen = seen;
        this.device = device;
        this.source = seen.park().devices().get(device);
        this.followsWeather = array.isPresent();
        double[] lit = IntStream.range(0, seen.size())
                .mapToDouble(this::kw)
                .filter(kw -> kw > 0)
                .sorted()
                .toArray();
        this.highestKw = lit.length == 0 ? 0 : lit[(int) (0.97 * (lit.length - 1))];
        this.array = array.orElseGet(() -> new Exposure.Array(
                0,
                0,
                1e-3,
                false,
                at -> (tilt, azimuth) ->
                        source.asGenerator().orElseThrow().availability().at(at)));
    }

    static Fit of(Observations seen, int device, Exposure exposure) {
        return new SourceFit(seen, device, exposure.array()).fit();
    }

    private double kw(int cell) {
        return Math.abs(seen.kw(device, 0, cell));
    }

    /** The parameters are the capacity, the tilt and the azimuth. */
    private static double modelledKw(double[] values, double dcAcRatio, DoubleBinaryOperator sky) {
        return values[0] * Math.min(1 / dcAcRatio, sky.applyAsDouble(values[1], values[2]));
    }

    private boolean isSample(int cell) {
        Value availability = source.asGenerator().orElseThrow().availability();
        double sun = array.skies().apply(seen.at(cell)).applyAsDouble(0, 0);
        // A live run has no availability for the steps in which it curtailed the plant.
        return sun >= LEAST_SUN
                && kw(cell) > STANDSTILL * sun * Math.min(source.ratedKw(), highestKw)
                && !Double.isNaN(availability.at(seen.at(cell)))
                && !availability.isReduced(seen.at(cell));
    }

    private Fit fit() {
        int[] cells = Observations.thinned(
                IntStream.range(0, seen.size()).filter(this::isSample).toArray(), MOST_SAMPLES);
        int[] blocks = Arrays.stream(cells).map(seen::block).toArray();
        if (!source.asGenerator().orElseThrow().availability().varies() || !(source.ratedKw() > 0)) {
            return Fit.left(
                    source.name(),
                    "",
                    "capacity_kw",
                    source.ratedKw(),
                    "it gives what it is asked for, which says nothing of its size");
        } else if (!RobustFit.suffices(blocks)) {
            return Fit.left(
                    source.name(),
                    "",
                    "capacity_kw",
                    source.ratedKw(),
                    "its output and its weather were known together for too short a time");
        }
        double[] kw = Arrays.stream(cells).mapToDouble(this::kw).toArray();
        List<DoubleBinaryOperator> skies = Arrays.stream(cells)
                .mapToObj(cell -> array.skies().apply(seen.at(cell)))
                .toList();
        RobustFit free = turned(kw, skies, blocks);
        Optional<RobustFit> clipped =
                Optional.of(free).filter(any -> followsWeather).flatMap(start -> clipped(start, kw, skies, blocks));
        return describe(
                cells,
                kw,
                skies,
                clipped.orElse(free),
                clipped.map(fit -> fit.values()[3]).orElse(Double.POSITIVE_INFINITY));
    }

    /** A fit with the inverters' limit as a fourth parameter. It counts if the plant often could have given more, and then stayed level. */
    private Optional<RobustFit> clipped(RobustFit free, double[] kw, List<DoubleBinaryOperator> skies, int[] blocks) {
        double[] start = Arrays.copyOf(free.values(), 4);
        start[3] = 0.97 * highestKw;
        List<RobustFit.Parameter> parameters = new ArrayList<>(parameters(start[0]));
        parameters.add(new RobustFit.Parameter(2 * start[3], 0, Range.LARGEST, SIZE_TOLERANCE * start[3]));
        RobustFit fit = new RobustFit(
                values -> residuals(values, ratio(values, values[3]), kw, skies), blocks, parameters, start);
        double[] found = fit.values();
        int[] above = IntStream.range(0, kw.length)
                .filter(i -> modelledKw(found, NO_LIMIT, skies.get(i)) > 1.04 * found[3])
                .toArray();
        double off = RobustFit.median(Arrays.stream(above).mapToDouble(i -> Math.abs(kw[i] / found[3] - 1)));
        return Optional.of(fit)
                .filter(any -> fit.isTold(3)
                        && above.length >= Math.max(6, kw.length / 200)
                        && off < LEVEL
                        && fit.score(5 * free.spread()) < 0.99 * free.score(5 * free.spread()));
    }

    private List<RobustFit.Parameter> parameters(double aboutKw) {
        double angles = array.placed() ? ANGLE_TOLERANCE : 0;
        return List.of(
                new RobustFit.Parameter(source.ratedKw(), 0, Range.LARGEST, SIZE_TOLERANCE * aboutKw),
                new RobustFit.Parameter(array.tiltDeg(), 0, 90, angles),
                new RobustFit.Parameter(array.azimuthDeg(), -360, 720, 2 * angles));
    }

    private double[] residuals(double[] values, double dcAcRatio, double[] kw, List<DoubleBinaryOperator> skies) {
        return IntStream.range(0, kw.length)
                .mapToDouble(i -> (modelledKw(values, dcAcRatio, skies.get(i)) - kw[i]) / highestKw)
                .toArray();
    }

    private static double ratio(double[] values, double limitKw) {
        return Math.max(1e-3, values[0] / limitKw);
    }

    /** It starts from the best of some orientations all round, as the park file's may be far off. */
    private RobustFit turned(double[] kw, List<DoubleBinaryOperator> skies, int[] blocks) {
        RobustFit.Residuals residuals = values -> residuals(values, 1e-3, kw, skies);
        Stream<double[]> others = IntStream.range(0, array.placed() ? 16 : 0)
                .mapToObj(i -> new double[] {0, i < 8 ? 15 : 45, 45.0 * (i % 8)});
        double[] start = Stream.concat(Stream.of(new double[] {0, array.tiltDeg(), array.azimuthDeg()}), others)
                .map(values -> {
                    values[0] = RobustFit.median(IntStream.range(0, kw.length)
                            .mapToDouble(i ->
                                    kw[i] / Math.max(1e-3, skies.get(i).applyAsDouble(values[1], values[2]))));
                    return Map.entry(
                            values,
                            RobustFit.median(Arrays.stream(residuals.at(values)).map(Math::abs)));
                })
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return new RobustFit(residuals, blocks, parameters(start[0]), start);
    }

    private Fit describe(int[] cells, double[] kw, List<DoubleBinaryOperator> skies, RobustFit fit, double limitKw) {
        double[] stated = {source.ratedKw(), array.tiltDeg(), array.azimuthDeg()};
        double[] found = fit.values();
        double ratio = ratio(found, limitKw);
        Fit.Trial trial = Fit.Trial.of(
                seen,
                cells,
                fit.judge(residuals(stated, array.dcAcRatio(), kw, skies)),
                fit.judge(residuals(found, ratio, kw, skies)),
                "kW",
                kw,
                skies.stream()
                        .mapToDouble(sky -> modelledKw(stated, array.dcAcRatio(), sky))
                        .toArray(),
                skies.stream().mapToDouble(sky -> modelledKw(found, ratio, sky)).toArray());
        List<Fit.Figure> figures = new ArrayList<>(
                List.of(trial.figure("capacity_kw", stated[0], found[0], fit.isTold(0), SIZE_TOLERANCE * stated[0])));
        if (followsWeather) {
            for (int p = 1; p <= 2; p++) {
                String name = p == 1 ? "tilt_deg" : "azimuth_deg";
                figures.add(
                        !array.placed()
                                ? Fit.Figure.left(name, stated[p], "it needs the park's latitude and longitude")
                                : trial.figure(
                                        name,
                                        stated[p],
                                        Math.abs(found[p] - stated[p]) < 0.5 ? stated[p] : (found[p] + 720) % 360,
                                        fit.isTold(p),
                                        ANGLE_TOLERANCE));
            }
            boolean passesItsLimit = Double.isInfinite(limitKw)
                    && highestKw > 1.02 * figures.get(0).after() / array.dcAcRatio();
            double statedRatio = array.dcAcRatio() > NO_LIMIT ? array.dcAcRatio() : Double.NaN;
            figures.add(
                    Double.isFinite(limitKw) || passesItsLimit
                            ? trial.figure(
                                    "dc_ac_ratio",
                                    statedRatio,
                                    passesItsLimit
                                            ? Math.min(1, found[0] / highestKw / 1.1)
                                            : figures.get(0).after() / limitKw,
                                    true,
                                    SIZE_TOLERANCE)
                            : Fit.Figure.left("dc_ac_ratio", statedRatio, "it never stayed at its inverters' limit"));
        }
        Map<String, Object> keys = Fit.keys(figures);
        if (keys.containsKey("azimuth_deg")) {
            keys.putIfAbsent("tilt_deg", figures.get(1).after());
        }
        return new Fit(
                new Refit(source.name(), "", keys),
                figures,
                Optional.of(trial),
                keys.isEmpty()
                        ? 0
                        : seen.costOfAMonth(source.mainBus(), cell -> {
                            DoubleBinaryOperator sky = array.skies().apply(seen.at(cell));
                            return modelledKw(stated, array.dcAcRatio(), sky) - modelledKw(found, ratio, sky);
                        }));
    }
}
