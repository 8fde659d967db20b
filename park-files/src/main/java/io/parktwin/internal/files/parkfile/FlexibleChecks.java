package io.parktwin.internal.files.parkfile;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.Deferrable;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Flexible;
import io.parktwin.internal.core.park.Session;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.BackupSupply;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Timeline;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds a comfort band or a reserve that cannot be kept, and figures that look mistaken, once the series are known. */
final class FlexibleChecks {
    /** A driver may ask for somewhat more than the stay allows, but hardly for this many times as much. */
    private static final double FAR_TOO_MUCH = 50;

    /** Above the most powerful chargers for trucks. */
    private static final double MOST_CHARGER_KW = 4000;

    private static final double WARMEST_ROOM_C = 45;

    private FlexibleChecks() {}

    /** Warns of figures in another unit, and of sessions that are repeated or miss the period. */
    static void checkPlausible(Study study, Map<Device, Item> items) {
        items.forEach((device, item) -> {
            device.asBuilding()
                    .filter(building -> building.minC().at(study.series().moment(0)) > WARMEST_ROOM_C)
                    .ifPresent(building -> item.warning("min_c is "
                            + Decimals.brief(building.minC().at(study.series().moment(0)))
                            + " °C. If that is in Fahrenheit, convert it: 68 °F is 20 °C."));
            device.asFlexible()
                    .flatMap(Flexible::asDeferrable)
                    .filter(fleet -> device.controls() > 1)
                    .ifPresent(fleet -> checkSessions(fleet, study.park().timeline(), item));
        });
    }

    private static void checkSessions(Deferrable fleet, Timeline timeline, Item item) {
        List<Session> sessions = fleet.sessions(timeline.epochSecond(0), timeline.epochSecond(timeline.steps()));
        if (fleet.unitKw() > MOST_CHARGER_KW) {
            item.warning("charger_kw is " + Decimals.brief(fleet.unitKw()) + ". If that is in W, divide it by 1000.");
        }
        if (sessions.isEmpty()) {
            item.warning("no session falls between " + timeline.clock(0) + " and " + timeline.clock(timeline.steps())
                    + ". Check the dates in its file.");
        }
        Function<Session, String> named = one -> "the session from " + Timeline.clock(one.arrival(), timeline.zone());
        sessions.stream()
                .filter(one -> one.kwh() > FAR_TOO_MUCH * Math.max(fleet.unitKw(), one.neededKwh(fleet.unitKw())))
                .findFirst()
                .ifPresent(one -> item.warning(named.apply(one) + " asks for " + Decimals.brief(one.kwh())
                        + " kWh, and its stay allows " + Decimals.grouped(one.neededKwh(fleet.unitKw()), 1)
                        + ". If the column is in Wh, divide it by 1000."));
        Set<List<Number>> seen = new HashSet<>();
        sessions.stream()
                .filter(one -> !seen.add(List.of(one.arrival(), one.departure(), one.kwh())))
                .findFirst()
                .ifPresent(one -> item.warning(named.apply(one)
                        + " is in the file twice, and counts as two cars. If it was one, remove a row."));
    }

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
