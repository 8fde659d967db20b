package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.BackupSupply;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Decimals;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds a comfort band or a reserve that cannot be kept, once the series are known. */
final class FlexibleChecks {
    private FlexibleChecks() {}

    /** {@code items} holds each device's entry in the park file, where problems are reported. */
    static void rejectCrossedBands(SeriesTable series, Map<Device, Item> items) {
        items.forEach((device, item) -> device.asBuilding()
                .filter(building -> building.minC().varies() || building.maxC().varies())
                .ifPresent(building -> firstStep(
                                series,
                                at -> building.minC().at(at) > building.maxC().at(at))
                        .ifPresent(step -> item.error("at " + series.timeline().clock(step) + ", min_c "
                                + Decimals.brief(building.minC().at(series.moment(step))) + " is above max_c "
                                + Decimals.brief(building.maxC().at(series.moment(step)))
                                + ". Lower min_c, or raise max_c."))));
    }

    /** Warns of a reserve that full stores could not carry. */
    static void checkReserves(Study study, Map<Device, Item> items) {
        items.forEach((device, item) -> device.asReserve().ifPresent(reserve -> {
            BackupSupply supply = new BackupSupply(study.park(), reserve);
            ToDoubleFunction<Moment> carriedKw = at -> supply.carriedKw(
                    at, d -> requireNonNull(supply.stores().get(d)).maxKwh(), reserve.hours());
            firstStep(
                            study.series(),
                            at -> carriedKw.applyAsDouble(at)
                                    < reserve.criticalKw().at(at) - 1e-4)
                    .ifPresent(step -> {
                        Moment at = study.series().moment(step);
                        item.warning(
                                "at " + study.park().timeline().clock(step) + ", even full stores could carry only "
                                        + Decimals.grouped(carriedKw.applyAsDouble(at), 1) + " of its "
                                        + Decimals.brief(reserve.criticalKw().at(at)) + " kW for "
                                        + Decimals.brief(reserve.hours())
                                        + " h. Lower critical_kw or duration, or add a store or an engine; `parktwin plan` can size one.");
                    });
        }));
    }

    /** It looks at one step in each quarter of an hour. */
    private static OptionalInt firstStep(SeriesTable series, Predicate<Moment> wrong) {
        int stride = series.timeline().stepsIn(900);
        return IntStream.iterate(0, step -> step < series.timeline().steps(), step -> step + stride)
                .filter(step -> wrong.test(series.moment(step)))
                .findFirst();
    }
}
