package io.parktwin.internal.connectors.sqlite;

import io.parktwin.internal.core.ledger.Costs;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.time.Timeline;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a store says of its run, apart from the steps. It needs neither the park file nor its series.
 *
 * @param about the table {@code run}
 * @param ports by device, its buses
 */
public record StoredRun(
        Map<String, String> about,
        List<String> buses,
        List<String> devices,
        List<int[]> ports,
        List<State> initial,
        List<String> series) {

    private static final String FILE_PREFIX = "file.";

    public String get(String key) {
        return about.getOrDefault(key, "");
    }

    /** The rows of the table {@code run} for the texts of some tariff files. */
    public static Map<String, String> rowsOf(Map<String, String> tariffFiles) {
        return tariffFiles.entrySet().stream()
                .collect(Collectors.toMap(file -> FILE_PREFIX + file.getKey(), Map.Entry::getValue));
    }

    public Map<String, String> tariffFiles() {
        return about.entrySet().stream()
                .filter(row -> row.getKey().startsWith(FILE_PREFIX))
                .collect(Collectors.toMap(row -> row.getKey().substring(FILE_PREFIX.length()), Map.Entry::getValue));
    }

    public boolean isFinished() {
        return about.containsKey("summary");
    }

    public Timeline timeline() {
        long from = OffsetDateTime.parse(get("from")).toEpochSecond();
        int step = Integer.parseInt(get("step_s"));
        return new Timeline(ZoneId.of(get("timezone")), from, step, (int)
                ((OffsetDateTime.parse(get("to")).toEpochSecond() - from) / step));
    }

    public Costs costs(SettledStep step) {
        return step.costs(Double.parseDouble(get("carbon_price")), Double.parseDouble(get("unserved_price")));
    }
}
