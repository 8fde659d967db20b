package io.parktwin.internal.app.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.parktwin.internal.actors.Actors;
import io.parktwin.internal.app.output.CsvFiles;
import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.output.SummaryJson;
import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.report.ChartData;
import io.parktwin.internal.app.report.HtmlReport;
import io.parktwin.internal.connectors.parkfile.LoadedPark;
import io.parktwin.internal.connectors.sqlite.RunStore;
import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.step.Exchange;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.optimal.RollingDispatcher;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.solver.LpFirst;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs a park, and writes its folder. */
public final class Runner {
    /** The largest period that is solved as one model, in steps times devices. */
    private static final long MOST_DEVICE_STEPS = 2_000_000;

    private final LoadedPark loaded;
    private final RunFolder folder;
    private final Observer observer;
    private final Map<String, String> about;

    /** Takes what else to record about the run in its store. */
    public Runner(LoadedPark loaded, RunFolder folder, Observer observer, Map<String, String> about) {
        this.loaded = loaded;
        this.folder = folder;
        this.observer = observer;
        this.about = about;
    }

    /** One optimal schedule for the whole period. */
    public Outcome dispatch() {
        Study study = loaded.study().forecastBy(new Foresight.Known());
        Park park = study.park();
        if ((long) park.timeline().steps() * park.devices().size() > MOST_DEVICE_STEPS) {
            throw new BadInput(
                    SummaryText.count(park.timeline().steps(), "step") + " of "
                            + park.devices().size()
                            + " devices are too many to solve at once. Shorten the period with --from and --to, take a longer step, or simulate.");
        }
        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        return record("dispatch", study, dispatch.start(), dispatch, Exchange.direct(study), true);
    }

    /** The closed loop, with the given foresight in place of the series' own if there is one. */
    public Outcome simulate(@Nullable Foresight foresight) {
        Study study = foresight == null ? loaded.study() : loaded.study().forecastBy(foresight);
        Park park = study.park();
        boolean optimal = park.dispatch().strategy() == DispatchSettings.Strategy.OPTIMAL;
        try (Controller controller = optimal
                        ? new RollingDispatcher(park, new LpFirst(), observer::warning)
                        : new RuleBasedController(park);
                Exchange actors = new Actors(study)) {
            return record("simulate", study, Physics.initialStates(park), controller, actors, optimal);
        }
    }

    private Outcome record(
            String command,
            Study study,
            List<State> initial,
            Controller controller,
            Exchange exchange,
            boolean compare) {
        Park park = study.park();
        Path path = folder.claim(loaded, command);
        Totals totals = new Totals(park);
        ChartData charts = new ChartData(park, initial);
        try (RunStore store = new RunStore(path.resolve(RunFolder.STORE), study, initial, describe(command, park))) {
            try (CsvFiles csv = new CsvFiles(path, park, initial);
                    Background writers = new Background(StepListener.all(List.of(totals, charts, csv, store)))) {
                ClosedLoop.run(
                        study,
                        initial,
                        controller,
                        exchange,
                        StepListener.all(List.<StepListener>of(writers, step -> observer.stepDone(step.step()))));
            }
            Outcome outcome = new Outcome(command, park, initial, totals, compare ? underRules(study) : null, path);
            ObjectNode summary = SummaryJson.of(outcome);
            write(path.resolve(RunFolder.REPORT), HtmlReport.of(summary, charts));
            write(path.resolve(RunFolder.SUMMARY), SummaryJson.text(summary));
            store.finish(SummaryJson.text(summary));
            return outcome;
        }
    }

    private static Totals underRules(Study study) {
        Totals totals = new Totals(study.park());
        ClosedLoop.run(
                study,
                Physics.initialStates(study.park()),
                new RuleBasedController(study.park()),
                Exchange.direct(study),
                totals);
        return totals;
    }

    private Map<String, String> describe(String command, Park park) {
        Timeline timeline = park.timeline();
        DispatchSettings dispatch = park.dispatch();
        Map<String, String> rows = new LinkedHashMap<>(about);
        rows.put("command", command);
        rows.put("park_file", loaded.text());
        rows.put("park_path", loaded.path().toAbsolutePath().normalize().toString());
        rows.put("timezone", timeline.zone().getId());
        rows.put("from", timeline.stamp(0));
        rows.put("to", timeline.stamp(timeline.steps()));
        rows.put("step_s", String.valueOf(timeline.stepSeconds()));
        rows.put("carbon_price", String.valueOf(park.carbonPrice()));
        rows.put("unserved_price", String.valueOf(park.unservedPrice()));
        rows.put("strategy", dispatch.strategy().name().toLowerCase(Locale.ROOT));
        rows.put("horizon_s", String.valueOf(dispatch.horizonSeconds()));
        rows.put("every_s", String.valueOf(dispatch.everySeconds()));
        rows.put("gap", String.valueOf(dispatch.gap()));
        rows.put("node_limit", String.valueOf(dispatch.nodeLimit()));
        return rows;
    }

    private static void write(Path path, String text) {
        try {
            Files.writeString(path, text);
        } catch (IOException e) {
            throw RunFailure.writing(path, e);
        }
    }
}
