package io.parktwin.internal.files.series;

import io.parktwin.internal.core.feed.Feed;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.files.table.TableRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One series of a park file.
 *
 * @param form null if it has a mistake, which has been reported
 * @param unit with the series' scale in it
 */
record Definition(
        String name,
        Item item,
        @Nullable Form form,
        Unit unit,
        boolean counter,
        @Nullable Item forecast,
        List<Item> drivers) {
    /** A series with the default unit, and no counter, forecast or drivers. */
    Definition(String name, Item item, @Nullable Form form) {
        this(name, item, form, Unit.AS_WRITTEN, false, null, List.of());
    }

    private static final Map<String, Feed> FEEDS = ServiceLoader.load(Feed.class).stream()
            .map(ServiceLoader.Provider::get)
            .collect(Collectors.toMap(Feed::key, feed -> feed, (first, second) -> first, TreeMap::new));
    private static final List<String> FORMS = Stream.concat(
                    Stream.of("file", "values", "daily", "schedule", "feed"), FEEDS.keySet().stream())
            .toList();

    static Definition parse(String name, Item item, FeedKeys feeds, Problems problems) {
        if (item.isNumber()) {
            return new Definition(name, item, new Form.Constant(item.number(Range.ANY)));
        }
        if (!item.isSection()) {
            item.expected(
                    item.isList()
                            ? "{values: [...]} for one value a step, or {daily: [...]} for a day that repeats"
                            : "a number, or a series such as {file: meters.csv, column: power}");
            return new Definition(name, item, null);
        }
        int errors = problems.errorCount();
        Section section = item.section();
        Form form = section.has("feed") && !section.has("file") ? feeds.read(section, gaps(section)) : form(section);
        Unit unit = Unit.read(section);
        boolean counter = section.flag("counter", false);
        if (counter && (form instanceof Form.Daily || form instanceof Form.ByRules)) {
            section.error(
                    "counter", "a counter cannot repeat. Give its readings as values or in a file, or remove counter.");
        } else if (counter && !unit.energy() && !unit.equals(Unit.AS_WRITTEN)) {
            section.error(
                    "unit", "a counter counts energy, but " + unit.name() + " is not one. Write a unit such as kWh.");
        }
        Unit scaled = unit.times(section.number("scale", Range.ANY, 1));
        Item forecast = section.get("forecast").orElse(null);
        List<Item> drivers = section.get("drivers").map(Item::list).orElse(List.of());
        section.finish();
        return new Definition(
                name, item, errors == problems.errorCount() ? form : null, scaled, counter, forecast, drivers);
    }

    private static @Nullable Form form(Section section) {
        List<String> given =
                FORMS.stream().filter(key -> section.get(key).isPresent()).toList();
        if (given.size() > 1) {
            section.error(
                    given.get(1),
                    "a series has one form, but this has " + String.join(" and ", given) + ". Remove all but one.");
        }
        if (given.isEmpty() && section.get("column").isEmpty()) {
            section.self()
                    .error("a series needs one of " + String.join(", ", FORMS)
                            + ", as in {file: meters.csv, column: power}.");
            return null;
        }
        String form = given.isEmpty() ? "file" : given.get(0);
        Feed feed = FEEDS.get(form);
        if (feed != null) {
            return new Form.OnServer(
                    feed.read(section), FileKeys.stamps(section) == TableRequest.Stamping.END, gaps(section));
        }
        return switch (form) {
            case "values" -> new Form.Values(numbers(section.get("values").orElseThrow()));
            case "daily" -> new Form.Daily(numbers(section.get("daily").orElseThrow()));
            case "schedule" ->
                new Form.ByRules(RuleSchedule.parse(section.get("schedule").orElseThrow()));
            default -> issues(section, column(section));
        };
    }

    private static double[] numbers(Item list) {
        return list.list().stream()
                .mapToDouble(entry -> entry.number(Range.ANY))
                .toArray();
    }

    private static @Nullable Form issues(Section section, Form.@Nullable Column column) {
        Optional<Item> issued = section.get("issued_column");
        if (issued.isPresent()
                && column != null
                && Set.of(TableRequest.Options.FIND, TableRequest.Options.NONE)
                        .contains(column.options().timeColumn())) {
            issued.get().error("with issued_column, add time_column: the column of the time that each row is for.");
        }
        return issued.isEmpty() || column == null
                ? column
                : new Form.Issues(column, issued.get().text());
    }

    private static Form.@Nullable Column column(Section section) {
        Item file = section.require("file", "meters.csv").orElse(null);
        Optional<Item> column = section.get("column");
        TableRequest.Options options = FileKeys.options(section);
        Rows.Gaps gaps = gaps(section);
        boolean typicalYear = section.flag("typical_year", false);
        Optional<String> name = column.isEmpty()
                ? Optional.of(TableRequest.ONLY_COLUMN)
                : column.get().parsed(Optional::of, "a column's name");
        return file == null || file.parsed(Optional::of, "a file's path").isEmpty() || name.isEmpty()
                ? null
                : new Form.Column(file, column.orElse(file), name.get(), options, gaps, typicalYear);
    }

    private static Rows.Gaps gaps(Section section) {
        return section.get("gaps").flatMap(item -> item.oneOf(Rows.Gaps.class)).orElse(Rows.Gaps.ERROR);
    }
}
