package io.parktwin.internal.files.series;

import io.parktwin.internal.core.feed.Feed;
import io.parktwin.internal.core.feed.WebFeeds;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.files.table.TableRequest;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;

/** A series as the park file writes it. */
sealed interface Form {
    /** One number for each step from the start. */
    record Values(double[] values) implements Form {}

    record Daily(double[] parts) implements Form {}

    record ByRules(List<RuleSchedule.Rule> rules) implements Form {}

    record Constant(double value) implements Form {}

    /** The park file leaves it out, and a live twin works it out from its meters. */
    record FromMeters() implements Form {}

    /** A column of a file. The items are where to report what is wrong with each. */
    record Column(
            Item file, Item column, String name, TableRequest.Options options, Rows.Gaps gaps, boolean typicalYear)
            implements Form {
        TableRequest request(Path folder, ZoneId zone) {
            return new TableRequest(folder, file.text(), zone, options);
        }
    }

    /** The user's forecasts, in rows that also say when each was issued. */
    record Issues(Column column, String issuedColumn) implements Form {}

    /** Computed from other series. See {@link SeriesRegistry#derive}. */
    record ByFormula(String description, Formula formula, List<Definition> inputs, boolean surprise) implements Form {}

    /** Counted from a file of events. It is measured, so it has to be forecast. Nothing is known of it before {@code firstSecond}. */
    record Counted(String description, long firstSecond, Formula formula) implements Form {}

    /** Readings on a server. */
    record OnServer(Feed.Query remote, boolean stampedAtEnd, Rows.Gaps gaps) implements Form {}

    /** From a web service. {@code markup} is added to a price, after its scale; {@code standIn} is NaN unless the park file gives one. */
    record Fed(WebFeeds.Column column, double markup, double standIn, Rows.Gaps gaps) implements Form {}

    /** Whether it was measured, and so has to be forecast unless it says otherwise. */
    default boolean isMeasured() {
        return this instanceof Column || this instanceof OnServer || this instanceof Counted;
    }

    /** Whether it holds no data at all, so that on a metered series it is only a placeholder. */
    default boolean isMadeUp() {
        return this instanceof FromMeters
                || this instanceof Daily
                || this instanceof ByRules
                || this instanceof Constant;
    }
}
