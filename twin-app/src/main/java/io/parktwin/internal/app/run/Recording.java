package io.parktwin.internal.app.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.app.output.FlexibleOutput;
import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.report.ChartData;
import io.parktwin.internal.app.report.HtmlReport;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.sqlite.RunReader;
import io.parktwin.internal.connectors.sqlite.RunStore;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.ClosedLoop;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes a run's folder. The store is the record; everything else in the folder is made again from it on a resume. */
final class Recording implements AutoCloseable {
    private final RunMetadata metadata;
    private final Path folder;
    private final List<State> initial;
    private final Totals totals;
    private final ChartData charts;
    private final RunStore store;

    Recording(RunMetadata metadata, Path folder, List<State> initial) {
        this.metadata = metadata;
        this.folder = folder;
        this.initial = initial;
        this.totals = new Totals(metadata.study().park().plant());
        this.charts = new ChartData(metadata.study().park().plant(), initial);
        this.store = new RunStore(storePath(), metadata.study(), initial, metadata.rows());
    }

    Path storePath() {
        return folder.resolve(RunFolder.STORE);
    }

    /**
     * Records the period: first the steps that are in the store, and then those that a loop adds.
     *
     * @param watcher gets every step, the stored ones too
     */
    void record(ClosedLoop loop, StepListener watcher, Consumer<StepListener> rest) {
        try (CsvFiles csv = new CsvFiles(folder, metadata.study().park(), 0, initial)) {
            StepListener derived = StepListener.all(List.of(totals, charts, csv, watcher));
            try (RunReader stored = RunReader.open(storePath()).orElseThrow()) {
                int committed = stored.committedSteps();
                for (int index = 0; index < committed; index++) {
                    SettledStep step = stored.step(index);
                    loop.recall(step, committed);
                    derived.settled(step);
                }
            }
            try (BackgroundWriter writers =
                    new BackgroundWriter(StepListener.all(List.of(store, derived)), store::flush)) {
                rest.accept(writers);
            }
        }
    }

    /** Writes the summary and the report of a run that has all its steps. */
    Outcome finish(Yardsticks yardsticks) {
        Totals rules = yardsticks.baselines().get(DispatchSettings.Strategy.RULES);
        Outcome outcome = new Outcome(
                metadata.command(),
                metadata.name(),
                metadata.study().park().plant(),
                initial,
                totals,
                rules,
                yardsticks.baselines().get(DispatchSettings.Strategy.THRESHOLD),
                rules == null ? 0 : yardsticks.chargeCredit(rules, totals, initial),
                yardsticks.compare(totals, initial),
                FlexibleOutput.lastings(metadata.study().park(), totals),
                folder);
        ObjectNode summary = SummaryJson.of(outcome);
        write(RunFolder.REPORT, HtmlReport.of(summary, charts.with(outcome.lastings())));
        if (!outcome.lastings().isEmpty()) {
            write(
                    RunFolder.ENDURANCE,
                    FlexibleOutput.enduranceCsv(outcome.park().timeline(), outcome.lastings()));
        }
        write(RunFolder.SUMMARY, Json.pretty(summary));
        store.put("summary", Json.pretty(summary));
        return outcome;
    }

    /** Ends the writing of a finished run, once nothing in this process reads its store. */
    void seal() {
        store.seal();
    }

    void write(String name, String text) {
        RunFolder.write(folder, name, text);
    }

    @Override
    public void close() {
        store.close();
    }
}
