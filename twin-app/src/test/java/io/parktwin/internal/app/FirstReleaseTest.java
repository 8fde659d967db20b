package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.TestOverrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Release 0.1.0 wrote these fingerprints and this search, for a park that has every kind of device and every feature. */
class FirstReleaseTest extends CliTest {
    private static final Path KEPT = Checkout.ROOT.resolve("twin-app/src/test/resources/format-1/every-kind");
    private static final Path PARK = KEPT.resolve("park.yaml");

    @Test
    void itsSimulationsAreKnownByTheirFingerprints() {
        String optimal = "b30845cdded7a63265f90e1c0ac5875eded870614ba5112f63ca594e19b28b55";
        String rules = "a553fa451695ce027b7aca7768327cb61ff13a78abb3fa5e52167bffa167ba86";
        assertThat(Stream.of(optimal, rules).filter(ParkFolder.load(PARK)::hasFingerprint))
                .containsExactly(optimal);
        LoadedPark flagged = ParkFolder.load(
                PARK, TestOverrides.overriding().strategy("rules").horizon("3h"));
        assertThat(Stream.of(optimal, rules).filter(flagged::hasFingerprint)).containsExactly(rules);
    }

    /** Only {@code dispatch} runs an external device without Kafka. It stores the park with every series known. */
    @Test
    void itsDispatchOfAParkWithAnExternalDeviceIsKnownByItsFingerprint() throws IOException {
        Files.copy(KEPT.resolve("issued.csv"), folder.resolve("issued.csv"));
        LoadedPark loaded = ParkFolder.load(cli.write(
                "park.yaml",
                Checkout.read(PARK)
                        + "  hired: {type: external, model: {type: storage, bus: electricity, capacity_kwh: 40}}\n"));
        assertThat(loaded.with(loaded.study().ideal())
                        .hasFingerprint("d1b578ae0bf228dd53baf2d50aab6395208fd989e948ec384369d1b038098d28"))
                .isTrue();
    }

    /** The journal has the first 8 of the search's 15 scores. */
    @Test
    void aSearchThatItBeganGoesOnToTheSamePlan() throws IOException {
        Path out = Files.createDirectory(folder.resolve("search"));
        Path journal =
                Files.copy(KEPT.resolve("search/scores-without-demand-charge.jsonl"), out.resolve("scores.jsonl"));
        Files.copy(KEPT.resolve("issued.csv"), folder.resolve("issued.csv"));
        Path park = cli.write("park.yaml", Checkout.read(PARK).replace("demand_charge_per_kw: 0.2", ""));
        String begun = Checkout.read(journal);
        Function<String, Cli.Result> resume = seed -> cli.run(
                "plan",
                park.toString(),
                "--method",
                "ga",
                "--seed",
                seed,
                "--resume",
                "--json",
                "--out",
                out.toString());

        assertThat(resume.apply("3").err()).contains("other flags");
        Cli.Result resumed = resume.apply("2");
        assertThat(resumed.at("cost.total")).isCloseTo(143_630.023, withinPercentage(0.02));
        assertThat(resumed.at("sizes.roof")).isEqualTo(161.290323);
        assertThat(Checkout.read(journal)).startsWith(begun).hasLineCount(1 + 15);
    }

    /** Its scores scaled the demand charge with the period, and not to twelve bills. */
    @Test
    void aSearchThatItBeganWithADemandChargeIsScoredAgain() throws IOException {
        Path out = Files.createDirectory(folder.resolve("search"));
        Path journal = Files.copy(KEPT.resolve("search/scores.jsonl"), out.resolve("scores.jsonl"));
        String begun = Checkout.read(journal);
        Cli.Result resumed = cli.run(
                "plan",
                PARK.toString(),
                "--method",
                "ga",
                "--seed",
                "2",
                "--resume",
                "--json",
                "--out",
                out.toString());
        Cli.Result fresh = cli.runInto("plan", PARK, "--method", "ga", "--seed", "2");

        assertThat(resumed.at("cost.total")).isEqualTo(fresh.at("cost.total"));
        assertThat(Checkout.read(journal))
                .startsWith(begun)
                .hasLineCount(8
                        + (int) Checkout.read(fresh.folder().resolve("scores.jsonl"))
                                .lines()
                                .count());
    }
}
