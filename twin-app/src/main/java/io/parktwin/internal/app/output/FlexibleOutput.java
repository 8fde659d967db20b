package io.parktwin.internal.app.output;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.core.ledger.Endurance;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the outputs say of demand that moves, and of reserves for outages. */
public final class FlexibleOutput {
    /** How long a reserve's load would have been carried, over the hours of a run. */
    public record Lasting(String device, double targetHours, int[] steps, double[] hours) {
        public Lasting followedBy(Lasting next) {
            return new Lasting(
                    device,
                    targetHours,
                    IntStream.concat(Arrays.stream(steps), Arrays.stream(next.steps))
                            .toArray(),
                    DoubleStream.concat(Arrays.stream(hours), Arrays.stream(next.hours))
                            .toArray());
        }

        /** The share of the hours from which it reaches its target. */
        public double shareMet() {
            return (double) Arrays.stream(hours)
                            .filter(one -> one >= Math.min(Endurance.MOST_HOURS, targetHours) - 1e-3)
                            .count()
                    / hours.length;
        }

        public double quantile(double share) {
            return Arrays.stream(hours)
                    .sorted()
                    .skip((long) (share * (hours.length - 1)))
                    .findFirst()
                    .orElseThrow();
        }

        public String sentence() {
            return "If the grid failed, " + device + " would carry its load for at least " + words(quantile(0))
                    + ", and for " + words(quantile(0.5)) + " in the median. It reaches its "
                    + Decimals.brief(targetHours) + " h from " + Decimals.grouped(Math.floor(1000 * shareMet()) / 10, 1)
                    + " % of the hours.";
        }

        private static String words(double hours) {
            return hours >= Endurance.MOST_HOURS ? "two weeks or more" : Decimals.grouped(hours, 1) + " h";
        }
    }

    private FlexibleOutput() {}

    /** There are none for a run of less than an hour. */
    public static List<Lasting> lastings(Park park, Totals totals) {
        return totals.endurances().entrySet().stream()
                .map(one -> new Lasting(
                        park.devices().get(one.getKey()).name(),
                        one.getValue().targetHours(),
                        one.getValue().steps(),
                        one.getValue().hours()))
                .filter(one -> one.hours().length > 0)
                .toList();
    }

    private static IntStream withSessions(Park park, Totals totals) {
        return IntStream.range(0, park.devices().size()).filter(d -> totals.finalState(d) instanceof State.Sessions);
    }

    static void addMissed(ObjectNode summary, Park park, Totals totals) {
        withSessions(park, totals)
                .forEach(d -> summary.withObjectProperty("missed_kwh")
                        .put(park.devices().get(d).name(), SummaryJson.number(totals.missedKwh(d))));
    }

    public static void add(ObjectNode summary, List<Lasting> lastings) {
        lastings.forEach(one -> summary.withObjectProperty("endurance")
                .putObject(one.device())
                .put("target_h", one.targetHours())
                .put("least_h", SummaryJson.number(one.quantile(0)))
                .put("median_h", SummaryJson.number(one.quantile(0.5)))
                .put("share_met", SummaryJson.number(one.shareMet())));
    }

    static List<String> sentences(Park park, Totals totals, List<Lasting> lastings) {
        return Stream.concat(
                        withSessions(park, totals)
                                .filter(d -> totals.missedKwh(d) > 0.05)
                                .mapToObj(d -> park.devices().get(d).name() + " missed "
                                        + Decimals.grouped(totals.missedKwh(d), 1) + " kWh, and got "
                                        + Decimals.grouped(
                                                100
                                                        * totals.drawnKwh(d, 0)
                                                        / (totals.drawnKwh(d, 0) + totals.missedKwh(d)),
                                                2)
                                        + " % of the energy needed."),
                        lastings.stream().map(Lasting::sentence))
                .toList();
    }

    public static String enduranceCsv(Timeline timeline, List<Lasting> lastings) {
        StringBuilder csv = new StringBuilder("time,device,hours\n");
        lastings.forEach(one -> IntStream.range(0, one.hours().length)
                .forEach(i -> Decimals.append(
                                csv.append(timeline.stamp(one.steps()[i]))
                                        .append(',')
                                        .append(CsvFile.cell(one.device()))
                                        .append(','),
                                one.hours()[i],
                                3)
                        .append('\n')));
        return csv.toString();
    }
}
