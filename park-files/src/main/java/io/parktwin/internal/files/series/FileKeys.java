package io.parktwin.internal.files.series;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.files.cells.Encodings;
import io.parktwin.internal.files.table.TableRequest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a series that say how to read its file. */
public final class FileKeys {
    private static final int MOST_BLOCKS = 10_000;

    private FileKeys() {}

    public static TableRequest.Options options(Section section) {
        Map<String, List<String>> where = new TreeMap<>();
        section.sectionOrEmpty("where")
                .entries()
                .forEach((title, texts) -> where.put(
                        title,
                        (texts.isList() ? texts.list() : List.of(texts))
                                .stream().map(Item::text).toList()));
        return new TableRequest.Options(
                section.text("time_column", TableRequest.Options.FIND),
                section.get("timezone").flatMap(Item::zone).orElse(null),
                stamps(section),
                section.get("date_order")
                        .flatMap(item -> item.oneOf(TableRequest.DateOrder.class))
                        .orElse(null),
                section.get("decimal")
                        .flatMap(item -> item.oneOf(TableRequest.Decimal.class))
                        .orElse(null),
                section.get("encoding")
                        .flatMap(item -> item.parsed(Encodings::named, Encodings.CHOICES))
                        .orElse(null),
                new TableRequest.Part(
                        section.text("sheet", ""),
                        section.get("block")
                                .map(item -> item.count(1, MOST_BLOCKS))
                                .orElse(0),
                        where,
                        section.flag("day_rows", true)));
    }

    static TableRequest.@Nullable Stamping stamps(Section section) {
        return section.get("stamps")
                .flatMap(item -> item.oneOf(TableRequest.Stamping.class))
                .orElse(null);
    }
}
