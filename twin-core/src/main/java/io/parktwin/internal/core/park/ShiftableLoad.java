package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.series.Value;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A job that needs some energy within a window of each day.
 *
 * @param opensSecond of the local day; {@code closesSecond} is later, and may lie in the next day
 * @param days those on which a window opens, counting from 0 for Monday
 * @param months likewise, from 0 for January
 */
public record ShiftableLoad(
        String name,
        int bus,
        double unitKw,
        double kwh,
        int opensSecond,
        int closesSecond,
        List<Integer> days,
        List<Integer> months,
        ZoneId zone,
        boolean uninterrupted,
        Value usable)
        implements FlexibleDevice, Deferrable {

    @Override
    public Device inOutline(long second) {
        return new ShiftableLoad(name, bus, unitKw, kwh, opensSecond, closesSecond, days, months, zone, false, usable);
    }

    @Override
    public List<Session> sessions(long from, long to) {
        return date(from)
                .minusDays(1)
                .datesUntil(date(to).plusDays(1))
                .filter(date ->
                        days.contains(date.getDayOfWeek().getValue() - 1) && months.contains(date.getMonthValue() - 1))
                .map(date -> new Session(0, at(date, opensSecond), at(date, closesSecond), at(date, closesSecond), kwh))
                .filter(one -> one.arrival() < to && one.departure() > Math.max(from, one.arrival()))
                .toList();
    }

    private LocalDate date(long second) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(second), zone);
    }

    private long at(LocalDate date, int second) {
        return date.atStartOfDay().plusSeconds(second).atZone(zone).toEpochSecond();
    }

    @Override
    public double mostKw(Moment at) {
        return unitKw * usable.at(at);
    }

    @Override
    public boolean isCommitted() {
        return uninterrupted;
    }

    @Override
    public boolean switches() {
        return uninterrupted;
    }

    @Override
    public double ratedKw() {
        return unitKw;
    }

    @Override
    public DoubleStream prices(Moment at, double carbonPrice) {
        return DoubleStream.empty();
    }
}
