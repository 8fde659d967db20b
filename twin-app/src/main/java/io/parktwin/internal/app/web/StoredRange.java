package io.parktwin.internal.app.web;

import io.parktwin.internal.app.output.CsvFile;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.StoredSteps;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.live.DayHistory;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** The stored steps from one up to another, for a chart or a spreadsheet. */
record StoredRange(Park park, int from, int to) {
    private static final int MOST_STRETCHES = 800;
    /** The mean of a longer stretch is taken from this many of its steps, evenly spread. */
    private static final int MOST_SAMPLES = 96;

    private static final long[] ROUND_SECONDS = {
        1, 10, 60, 300, 900, 3600, 3 * 3600, 6 * 3600, Durations.DAY, 7L * Durations.DAY, 28L * Durations.DAY
    };

    /** Means over stretches of a round length. One in which the twin was down is left out. */
    List<DayHistory.Stretch> stretches(StoredSteps stored) {
        int first = stored.stepFrom(from);
        int end = Math.min(to, stored.committedSteps());
        int length = Arrays.stream(ROUND_SECONDS)
                .mapToInt(park.timeline()::stepsIn)
                .filter(steps -> (long) steps * MOST_STRETCHES >= end - first)
                .findFirst()
                .orElse(end - first);
        int stride = (length + MOST_SAMPLES - 1) / MOST_SAMPLES;
        List<DayHistory.Stretch> stretches = new ArrayList<>();
        for (int start = first; start >= 0 && start < end; ) {
            int until = (int) Math.min(end, start + (long) length - (start - from) % length);
            DayHistory.Stretch mean = DayHistory.Stretch.of(stored.bareStep(start));
            for (int at = stored.stepFrom(start + stride); at >= 0 && at < until; at = stored.stepFrom(at + stride)) {
                mean = mean.with(stored.bareStep(at));
            }
            stretches.add(new DayHistory.Stretch(
                    start, stored.stepBefore(until) + 1 - start, mean.kw(), mean.series(), mean.last()));
            start = stored.stepFrom(until);
        }
        return stretches;
    }

    /** A temporary file with a row for each step. */
    Path writeCsv(RunReader reader) {
        List<String> titles = new ArrayList<>(List.of("time"));
        for (Device device : park.devices()) {
            Arrays.stream(device.ports())
                    .forEach(bus -> titles.add(
                            device.name() + " to " + park.buses().get(bus).name() + " (kW)"));
            device.asStore().ifPresent(store -> titles.add(device.name() + " level (kWh)"));
        }
        titles.addAll(reader.run().series());
        titles.addAll(List.of("cost", "estimated"));
        try {
            Path file = Files.createTempFile("parktwin-history", ".csv");
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write(titles.stream().map(CsvFile::cell).collect(Collectors.joining(",", "", "\n")));
                for (int step = reader.stepFrom(from); step >= 0 && step < to; step = reader.stepFrom(step + 1)) {
                    out.append(row(reader.bareStep(step)));
                }
            }
            return file;
        } catch (IOException e) {
            throw RunFailure.writing("a temporary file", e);
        }
    }

    private StringBuilder row(SettledStep step) {
        StringBuilder row = new StringBuilder(park.timeline().stamp(step.step()));
        DoubleConsumer cell = value -> {
            if (Double.isNaN(value)) {
                row.append(',');
            } else {
                Decimals.append(row.append(','), value, 6);
            }
        };
        for (SettledStep.Entry entry : step.entries()) {
            Arrays.stream(entry.flow().kw()).forEach(cell);
            if (entry.flow().state() instanceof State.Level level) {
                cell.accept(level.kwh());
            }
        }
        Arrays.stream(step.moment().values()).forEach(cell);
        cell.accept(step.costs(park).total());
        return row.append(step.estimated().isEmpty() ? ",0\n" : ",1\n");
    }
}
