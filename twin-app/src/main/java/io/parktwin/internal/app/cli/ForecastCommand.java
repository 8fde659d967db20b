package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.Findings;
import io.parktwin.internal.app.findings.ForecastFindings;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.Backtest;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "forecast",
        description = "Back-test each way of forecasting on the park's series. --json has the errors by lead time.",
        footer = {"%nExample:", "  parktwin forecast examples/industrial-park"})
final class ForecastCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Option(names = "--horizon", paramLabel = "DURATION", description = "The longest lead time. Default: 24h.")
    private @Nullable String horizon;

    ForecastCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Study study = console.load(options.park, options.flags().with("horizon", horizon), Purpose.CHECK)
                .study();
        Findings findings = ForecastFindings.of(study.park(), Backtest.of(study));
        console.print(
                options.json
                        ? Json.pretty(findings.summary()).strip()
                        : findings.document().text());
        return 0;
    }
}
