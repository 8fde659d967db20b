package io.parktwin.internal.planning.calibration;

import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.park.Refit;
import io.parktwin.internal.core.series.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Fits a building's mass, its loss and, if the park file gives them as one number, its gains. */
final class BuildingFit {
    private static final double TOLERANCE = 0.05;

    /** Errors are counted against this, so that they are about as large as other devices' shares. */
    private static final double SCALE_K = 10;

    /** So near the far edge of its band, its windows may be open. */
    private static final double EDGE_K = 0.2;

    private static final List<String> KEYS = List.of("capacity_kwh_per_k", "loss_kw_per_k", "gains_kw");

    private BuildingFit() {}

    static Fit of(Observations seen, int device, Building stated) {
        boolean steadyGains = stated.gainsKw().isConstant();
        List<RobustFit.Parameter> parameters = List.of(
                RobustFit.Parameter.within(TOLERANCE, stated.capacityKwhPerK(), Range.LARGEST),
                RobustFit.Parameter.within(TOLERANCE, stated.lossKwPerK(), Range.LARGEST),
                new RobustFit.Parameter(
                        stated.gainsKw().constant(),
                        -stated.maxKw(),
                        stated.maxKw(),
                        steadyGains ? stated.lossKwPerK() : 0));
        Function<double[], Building> with =
                values -> stated.with(values[0], values[1], steadyGains ? Value.of(values[2]) : stated.gainsKw());
        Trajectory air = new Trajectory(
                seen,
                device,
                (values, cell, celsius) ->
                        with.apply(values).celsiusAfter(celsius, Math.abs(seen.kw(device, 0, cell)), seen.at(cell)),
                SCALE_K,
                parameters,
                cell -> Math.abs(seen.gauge(device, cell + 1) - stated.furthestC(seen.at(cell))) > EDGE_K);
        if (!RobustFit.suffices(air.blocks())) {
            return Fit.left(
                    stated.name(),
                    "",
                    KEYS.get(1),
                    stated.lossKwPerK(),
                    "it needs its energy and its indoor_c measured together, for some days");
        }
        RobustFit fit = air.fit(parameters);
        Fit.Trial trial = air.trial(fit, RobustFit.stated(parameters), "°C indoors");
        List<Fit.Figure> figures = IntStream.range(0, steadyGains ? 3 : 2)
                .mapToObj(p -> trial.figure(
                        KEYS.get(p),
                        parameters.get(p).stated(),
                        fit.values()[p],
                        fit.isTold(p),
                        parameters.get(p).tolerance()))
                .toList();
        double moreGainsKw =
                steadyGains ? figures.get(2).after() - figures.get(2).before() : 0;
        return new Fit(
                new Refit(stated.name(), "", Fit.keys(figures)),
                figures,
                Optional.of(trial),
                seen.costOfAMonth(
                        stated.bus(),
                        cell -> stated.sign()
                                * ((figures.get(1).after() - stated.lossKwPerK())
                                                * (seen.gauge(device, cell)
                                                        - stated.outdoorC().at(seen.at(cell)))
                                        - moreGainsKw)));
    }
}
