package io.parktwin.internal.app.cli;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.app.findings.SurveyText;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.survey.ParkDraft;
import io.parktwin.internal.files.survey.Survey;
import io.parktwin.internal.files.survey.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write a park to start from: a commented example, or one that runs on your own files.",
        footer = {
            "%nExamples:",
            "  parktwin init my-park && parktwin simulate my-park",
            "  parktwin init my-site --from meter.csv prices.xlsx --timezone Europe/Berlin"
        })
final class InitCommand implements Callable<Integer> {
    private static final String PARK = "park.yaml";
    private static final List<String> FILES = List.of(PARK, "meters.csv");

    private final Console console;

    @Parameters(paramLabel = "DIR", description = "The folder to write park.yaml to. It is made if need be.")
    private Path folder = Path.of("");

    @Option(
            names = "--from",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Your own exports of meters, prices and weather. They stay where they are.")
    private List<Path> from = new ArrayList<>();

    @Option(
            names = "--timezone",
            paramLabel = "ZONE",
            description = "Of the park, such as Europe/Berlin. Default: that of this computer.")
    private @Nullable String timezone;

    @Option(
            names = "--with",
            paramLabel = "KEY=VALUE",
            description = "A key for every series, where a file leaves something open. For example, date_order=dmy.")
    private Map<String, String> keys = new LinkedHashMap<>();

    InitCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (from.isEmpty() && (timezone != null || !keys.isEmpty())) {
            throw new BadInput("--timezone and --with are for your own files. Add --from FILE, or leave them out.");
        }
        for (String name : from.isEmpty() ? FILES : List.of(PARK)) {
            if (Files.exists(folder.resolve(name))) {
                throw new BadInput(
                        folder.resolve(name) + " exists already, and is left as it is. Choose another folder.");
            }
        }
        try {
            if (from.isEmpty()) {
                writeExample();
            } else {
                writeDraft(zone());
            }
        } catch (IOException e) {
            throw new BadInput("Cannot write to " + folder + ": " + Reasons.of(e) + ". Choose another folder.");
        }
        return 0;
    }

    private void writeExample() throws IOException {
        Files.createDirectories(folder);
        for (String name : FILES) {
            try (InputStream in = requireNonNull(InitCommand.class.getResourceAsStream("/starter/" + name), name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
        console.print("Wrote " + folder.resolve(PARK)
                + ", and generated example data in meters.csv.\nNext: parktwin simulate " + folder);
    }

    private ZoneId zone() {
        try {
            return timezone == null ? ZoneId.systemDefault() : ZoneId.of(timezone);
        } catch (DateTimeException e) {
            throw new BadInput("--timezone is \"" + timezone + "\". Write an IANA zone such as "
                    + Suggestions.likely(String.valueOf(timezone), new TreeSet<>(ZoneId.getAvailableZoneIds()))
                            .orElse("Europe/Berlin")
                    + ".");
        }
    }

    private void writeDraft(ZoneId zone) throws IOException {
        Map<String, String> given = new LinkedHashMap<>();
        keys.forEach((key, value) -> given.put(Yaml.text(key), value.matches("\\d+|false") ? value : Yaml.text(value)));
        Survey survey = Survey.of(from, zone, given);
        String refusals = String.join("\n", survey.refusals())
                + (survey.refusals().stream().anyMatch(refusal -> refusal.contains("ive the series"))
                        ? "\nHere, a key of the series is given as --with KEY=VALUE."
                        : "");
        if (survey.series().isEmpty()) {
            throw new BadInput(
                    refusals.isEmpty()
                            ? "These are only weather files. Add the export of a meter or of prices."
                            : refusals);
        }
        Files.createDirectories(folder);
        ParkDraft draft = new ParkDraft(survey, folder.resolve(PARK), zone);
        console.print(SurveyText.of(survey, draft, zone));
        if (!refusals.isEmpty()) {
            console.tell("Left out:\n" + refusals);
        }
        if (draft.isEmpty()) {
            throw new BadInput(
                    "None of these series could be used as a load, a price or the output of PV, so no park file was written. Start from `parktwin init DIR`, and name them there.");
        }
        Files.writeString(folder.resolve(PARK), draft.text());
        console.warn(draft.load());
        console.print("\nWrote " + folder.resolve(PARK)
                + (timezone == null
                        ? ", in this computer's zone, " + zone
                                + ". If the site is elsewhere, begin again with --timezone"
                        : "")
                + ". Correct what it marks as assumed.\nNext: parktwin check " + folder
                + " --page series.html, and parktwin simulate " + folder);
    }
}
