package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.tariff.TimeWindow;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.core.time.Timeline;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value by hours, days and months: the first rule that fits a step's local start. */
public record RuleSchedule(List<Rule> rules, ZoneId zone, Holidays holidays) implements Signal {
    private static final List<String> DAYS =
            List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");
    private static final List<String> MONTHS = List.of(
            "january",
            "february",
            "march",
            "april",
            "may",
            "june",
            "july",
            "august",
            "september",
            "october",
            "november",
            "december");
    private static final Pattern CLOCK = Pattern.compile("(\\d\\d?)(?::([0-5]\\d)(?::([0-5]\\d))?)?");

    /** Each set counts from 0: the seconds of a day, the days from Monday, the months. */
    record Rule(BitSet seconds, BitSet days, BitSet months, double value) {
        boolean covers(Rule other) {
            return holds(seconds, other.seconds) && holds(days, other.days) && holds(months, other.months);
        }

        private static boolean holds(BitSet all, BitSet some) {
            BitSet outside = (BitSet) some.clone();
            outside.andNot(all);
            return outside.isEmpty();
        }
    }

    static List<Rule> parse(Item item) {
        List<Rule> rules = new ArrayList<>();
        for (Item entry : item.list()) {
            Section rule = entry.section();
            rules.add(rule(
                    rule,
                    () -> rule.require("value", "0.25")
                            .map(value -> value.number(Range.ANY))
                            .orElse(Double.NaN)));
            rule.finish();
            Rule added = rules.get(rules.size() - 1);
            if (rules.stream().limit(rules.size() - 1L).anyMatch(earlier -> earlier.covers(added))) {
                entry.warning("rule " + rules.size()
                        + " of the schedule never applies, because an earlier one fits whenever it does. Move it up.");
            }
        }
        return rules;
    }

    private static Rule rule(Section rule, DoubleSupplier value) {
        return new Rule(
                set(
                        rule.get("hours"),
                        Durations.DAY,
                        RuleSchedule::second,
                        0,
                        "hours like \"23:00-07:00, 12:00-14:00\""),
                weekdays(rule.get("days")),
                months(rule.get("months")),
                value.getAsDouble());
    }

    /** Reads days such as {@code mon-fri}, counted from 0 for Monday. Without the item, it is all of them. */
    public static BitSet weekdays(Optional<Item> item) {
        return set(item, 7, word -> named(word, DAYS), 1, "days like mon-fri or \"sat, sun\"");
    }

    /** Reads months such as {@code jun-sep}, counted from 0. Without the item, it is all of them. */
    public static BitSet months(Optional<Item> item) {
        return set(
                item,
                12,
                word -> word.matches("0?[1-9]|1[012]") ? Integer.parseInt(word) - 1 : named(word, MONTHS),
                1,
                "months like jun-sep or \"dec, jan\"");
    }

    /** Reads the keys {@code hours}, {@code days} and {@code months} of a section. */
    public static TimeWindow window(Section section) {
        Rule rule = rule(section, () -> 0);
        return Stream.of("hours", "days", "months").noneMatch(section::has)
                ? TimeWindow.ALWAYS
                : TimeWindow.of((month, day) ->
                        rule.months().get(month) && rule.days().get(day) ? rule.seconds() : new BitSet());
    }

    /**
     * Reads ranges that may wrap around, such as {@code nov-feb}. If {@code inclusive} is 1, a range includes its end
     * and may be a single value; if it is 0, the end is excluded, as for hours.
     */
    private static BitSet set(
            Optional<Item> item, int size, ToIntFunction<String> position, int inclusive, String what) {
        BitSet set = new BitSet(size);
        if (item.isEmpty()) {
            set.set(0, size);
            return set;
        }
        for (Item part : item.get().isList() ? item.get().list() : List.of(item.get())) {
            part.parsed(text -> ranges(text, size, position, inclusive), what).ifPresent(set::or);
        }
        return set;
    }

    private static Optional<BitSet> ranges(String text, int size, ToIntFunction<String> position, int inclusive) {
        BitSet set = new BitSet(size);
        for (String range : text.toLowerCase(Locale.ROOT).split(",", -1)) {
            int[] ends = Arrays.stream(range.split("[-–]", -1))
                    .map(String::strip)
                    .mapToInt(position)
                    .toArray();
            if (ends.length > 2
                    || ends.length + inclusive < 2
                    || Arrays.stream(ends).anyMatch(end -> end < 0)) {
                return Optional.empty();
            }
            int from = ends[0] % size;
            int to = ends[ends.length - 1] + inclusive;
            set.set(from, from < to ? to : size);
            set.set(0, from < to ? 0 : to);
        }
        return Optional.of(set);
    }

    private static int second(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return -1;
        }
        int second = 0;
        for (int group = 1; group <= 3; group++) {
            second = second * 60 + (clock.group(group) == null ? 0 : Integer.parseInt(clock.group(group)));
        }
        return second <= Durations.DAY ? second : -1;
    }

    private static int named(String word, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(i -> word.length() >= 3 && names.get(i).startsWith(word))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public double mean(long fromSecond, long toSecond) {
        ZonedDateTime time = Instant.ofEpochSecond(fromSecond).atZone(zone);
        for (Rule rule : rules) {
            if (rule.seconds.get(time.toLocalTime().toSecondOfDay())
                    && rule.days.get(holidays.dayOfWeek(time.toLocalDate()).getValue() - 1)
                    && rule.months.get(time.getMonthValue() - 1)) {
                return rule.value;
            }
        }
        return Double.NaN;
    }

    @Override
    public String whyUnknown(Timeline timeline, int step) {
        return "no rule of the schedule fits " + timeline.clock(step)
                + ". End it with a rule that has only a value, like {value: 0.2}.";
    }

    @Override
    public String describe(Timeline timeline) {
        return "a schedule of " + rules.size() + (rules.size() == 1 ? " rule" : " rules");
    }
}
