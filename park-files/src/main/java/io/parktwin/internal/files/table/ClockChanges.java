package io.parktwin.internal.files.table;

import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Turns clock times into instants. Of two rows with a time that comes twice in autumn, the earlier in the file's direction of time gets the
 * first. A row with a time that the clocks skip in spring is dropped if it is empty.
 */
final class ClockChanges {
    private final ClockTimes times;
    private final ZoneId zone;
    private final boolean stampedAtEnd;
    private final Set<ZoneOffsetTransition> writtenOnce = new LinkedHashSet<>();

    private ClockChanges(ClockTimes times, ZoneId zone, boolean stampedAtEnd) {
        this.times = times;
        this.zone = zone;
        this.stampedAtEnd = stampedAtEnd;
    }

    /**
     * Returns the changes whose repeated hour is written only once. Its rows are then put in the first pass.
     *
     * @param repeating whether the file passes through the same times again and again, as issued forecasts do
     */
    static List<ZoneOffsetTransition> toInstants(
            ClockTimes times, ZoneId zone, boolean stampedAtEnd, boolean repeating) {
        ClockChanges changes = new ClockChanges(times, zone, stampedAtEnd);
        times.byBlock().toList().forEach(rows -> changes.convert(rows, repeating));
        return List.copyOf(changes.writtenOnce);
    }

    private void convert(int[] rows, boolean repeating) {
        ZoneRules rules = zone.getRules();
        long[] seconds = times.seconds();
        Map<ZoneOffsetTransition, List<Integer>> doubled = new LinkedHashMap<>();
        long latest = Long.MIN_VALUE;
        for (int row : rows) {
            latest = times.isEmpty().test(row) ? latest : Math.max(latest, seconds[row]);
            times.offsets()[row] = Offsets.in(zone, times.offsets()[row], seconds[row], times.lines()[row]);
            if (Offsets.isPlain(times.offsets()[row])) {
                seconds[row] -= times.offsets()[row];
                continue;
            }
            LocalDateTime clock = times.local(row);
            ZoneOffsetTransition change = rules.getTransition(clock);
            ZoneOffsetTransition ended =
                    change == null && stampedAtEnd ? rules.getTransition(clock.minusSeconds(1)) : change;
            if (ended != null && ended.isOverlap()) {
                doubled.computeIfAbsent(ended, key -> new ArrayList<>()).add(row);
            } else if (change == null) {
                if (repeating) {
                    doubled.forEach((own, twice) -> place(own, twice, false));
                    doubled.clear();
                }
                seconds[row] -= rules.getOffset(clock).getTotalSeconds();
            } else {
                seconds[row] = skipped(row, change);
            }
        }
        long last = latest;
        doubled.forEach((change, twice) -> place(
                change, twice, !repeating && last >= change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC)));
    }

    private long skipped(int row, ZoneOffsetTransition change) {
        if ((stampedAtEnd
                        && times.local(row).equals(change.getDateTimeBefore())
                        && !times.isEmpty().test(row))
                || times.dateAlone().get(row)) {
            return change.toEpochSecond();
        } else if (times.isEmpty().test(row)) {
            return ClockTimes.DROPPED;
        }
        throw new UnreadableTable(
                times.lines()[row],
                Timeline.clock(times.seconds()[row], ZoneOffset.UTC) + " does not exist in " + zone
                        + ": the clocks skip it. If the file ignores daylight saving, give the series a fixed timezone such as UTC or \""
                        + change.getOffsetBefore().getId().replace("Z", "+00:00")
                        + "\". If that hour is only filled in, empty its cells.");
    }

    /** {@code goesOn} is whether the file reaches beyond the repeated hour. */
    private void place(ZoneOffsetTransition change, List<Integer> all, boolean goesOn) {
        long[] seconds = times.seconds();
        Map<Long, Long> written = counts(all);
        all.stream()
                .filter(row -> written.getOrDefault(seconds[row], 0L) > 2
                        && times.isEmpty().test(row))
                .toList()
                .forEach(row -> seconds[row] = ClockTimes.DROPPED);
        List<Integer> rows =
                all.stream().filter(row -> seconds[row] != ClockTimes.DROPPED).toList();
        Map<Long, Long> counts = counts(rows);
        long begin = change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC);
        long end = change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC);
        boolean repeats = counts.values().stream().anyMatch(count -> count > 1);
        // Where no time repeats, as with readings at odd seconds, the second pass begins where the clock goes back.
        int back = repeats
                ? -1
                : IntStream.range(1, rows.size())
                        .filter(i -> seconds[rows.get(i)] < seconds[rows.get(i - 1)])
                        .findFirst()
                        .orElse(-1);
        boolean once = goesOn
                && !repeats
                && back < 0
                && rows.stream().anyMatch(row -> !times.isEmpty().test(row) && (stampedAtEnd || seconds[row] < end))
                && rows.stream().noneMatch(row -> times.offsets()[row] == Offsets.SECOND_PASS);
        // The end of the first pass is written either as the clocks show it after the change, or as they did before.
        boolean endsTwice = once || (counts.getOrDefault(end, 0L) > 1 && counts.getOrDefault(begin, 0L) < 2);
        Set<Long> seen = new HashSet<>();
        for (int i = 0; i < rows.size(); i++) {
            int row = rows.get(i);
            boolean again = !seen.add(seconds[row]) || (back >= 0 && i >= back);
            int mark = times.offsets()[row];
            boolean second =
                    (seconds[row] == end && !endsTwice) || (mark == Offsets.NONE ? again : mark == Offsets.SECOND_PASS);
            seconds[row] -= (second ? change.getOffsetAfter() : change.getOffsetBefore()).getTotalSeconds();
        }
        if (once) {
            writtenOnce.add(change);
        }
    }

    private Map<Long, Long> counts(List<Integer> rows) {
        return rows.stream().collect(Collectors.groupingBy(row -> times.seconds()[row], Collectors.counting()));
    }
}
