package io.parktwin.internal.benchmarks;

import io.parktwin.internal.connectors.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** What {@code simulate} saves on its default settings, on the measured sites that are present. */
final class Decisions {
    private Decisions() {}

    static void sites(Bench bench) throws IOException, InterruptedException {
        for (String name : List.of("steel-works", "estate", "campus")) {
            Path park = Path.of("../shared/sites", name);
            if (Files.exists(park)) {
                site(bench, name, park);
            } else {
                Rows.figure(name, "not present");
            }
        }
    }

    /** The same sites with other batteries and tariffs, to show that nothing depends on the given ones. */
    static void variants(Bench bench) throws IOException, InterruptedException {
        for (String name : List.of("steel-works", "estate", "campus")) {
            Path folder = Path.of("../shared/sites", name).toAbsolutePath();
            if (Files.exists(folder)) {
                String park = Files.readString(folder.resolve("park.yaml"))
                        .replace("history.csv", "'" + folder.resolve("history.csv") + "'");
                variant(bench, name + ", half the battery", scaled(park, "capacity_kwh|charge_kw", 0.5));
                variant(bench, name + ", three times its kWh", scaled(park, "capacity_kwh", 3));
                variant(bench, name + ", a third of the demand charge", scaled(park, "demand_charge_per_kw", 1.0 / 3));
                variant(
                        bench,
                        name + ", a second charge from 12:00 to 20:00",
                        park.replaceAll(
                                "demand_charge_per_kw: \\d+",
                                "demand_charges: [{per_kw: 6}, {per_kw: 12, hours: '12:00-20:00', days: mon-fri}]"));
            }
        }
    }

    private static String scaled(String park, String keys, double factor) {
        return Pattern.compile("(" + keys + "): (\\d+)")
                .matcher(park)
                .replaceAll(found -> found.group(1) + ": " + factor * Double.parseDouble(found.group(2)));
    }

    private static void variant(Bench bench, String name, String park) throws IOException, InterruptedException {
        site(bench, name, Files.writeString(bench.path("park.yaml"), park));
    }

    private static void site(Bench bench, String name, Path park) throws IOException, InterruptedException {
        bench.timeRun("simulate", park);
        JsonValue comparison = JsonValue.of(bench.output()).get("comparison");
        double without = comparison.get("cost_without_stores").number();
        double potential = without - comparison.get("cost_in_hindsight").number();
        double share = comparison.get("share_captured").number();
        Rows.beside(
                "share captured, beside the threshold rule's: " + name,
                percent(share),
                percent((without
                                - comparison
                                        .get("baseline_costs")
                                        .get("threshold")
                                        .number())
                        / potential),
                "≥ 50 %",
                share >= 0.5);
    }

    private static String percent(double share) {
        return Math.round(100 * share) + " %";
    }
}
