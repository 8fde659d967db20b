package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.parktwin.internal.app.cli.Main;
import io.parktwin.internal.core.testing.Child;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What programs and stored files may rely on. Nothing in {@code offered.txt} or a folder {@code format-N} is ever removed or changed. */
class PromisesTest extends CliTest {
    private static final Path KEPT = Cli.PROJECT.resolve("twin-app/src/test/resources");

    @Test
    void allThatWasOfferedStillIs() throws IOException {
        List<String> offered = Stream.of(java(), flags(), routes())
                .flatMap(Function.identity())
                .sorted()
                .toList();
        Files.write(Files.createDirectories(Path.of("target")).resolve("offered.txt"), offered);
        List<String> promised = Files.readAllLines(KEPT.resolve("offered.txt"));
        assertThat(offered).as("this breaks users' programs").containsAll(promised);
        assertThat(promised)
                .as("add what is new in target/offered.txt to the promises, or make it internal")
                .containsAll(offered);
    }

    private static Stream<String> java() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("io.parktwin").stream()
                        .filter(type -> !type.getPackageName().startsWith("io.parktwin.internal"))
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(type -> Stream.of(
                                        // One more abstract method breaks every class that implements an interface.
                                        Stream.of(type.toGenericString() + " extends " + type.getGenericSuperclass()
                                                + Arrays.toString(type.getGenericInterfaces()) + ", abstract: "
                                                + Stream.of(type.getMethods())
                                                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                                                        .map(Method::getName)
                                                        .sorted()
                                                        .toList()),
                                        Stream.of(type.getConstructors()).map(made -> made.toGenericString()),
                                        Stream.of(type.getFields()).map(field -> field.toGenericString()),
                                        Stream.of(type.getMethods())
                                                .filter(method -> method.getDeclaringClass() == type)
                                                .map(Method::toGenericString))
                                .flatMap(Function.identity()));
    }

    private static Stream<String> flags() {
        return Main.commands().getSubcommands().entrySet().stream()
                .flatMap(command -> command.getValue().getCommandSpec().options().stream()
                        .filter(option -> !option.usageHelp() && !option.versionHelp())
                        .flatMap(option -> Stream.of(option.names()))
                        .map(flag -> "parktwin " + command.getKey() + " " + flag));
    }

    private static Stream<String> routes() {
        return Served.parse(Cli.read(
                        Cli.PROJECT.resolve("twin-app/src/main/resources/io/parktwin/internal/app/web/openapi.json")))
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> "route " + path.getKey() + " " + method.getKey()));
    }

    /** A copy of what was stored in a format. */
    private Path kept(String format) throws IOException {
        try (Stream<Path> files = Files.walk(KEPT.resolve(format))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(KEPT.relativize(file)));
            }
        }
        return folder.resolve(format);
    }

    static Stream<String> formats() {
        return Stream.of("format-1", "format-2");
    }

    private static double storedCost(Path summary) {
        return Served.parse(Cli.read(summary)).at("/cost/total").asDouble();
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aParkFileOfEachFormatHasTheSameOptimum(String format) throws IOException {
        Path kept = kept(format);
        assertThat(cli.dispatch(kept.resolve("park.yaml")).at("cost.total"))
                .isCloseTo(storedCost(kept.resolve("optimum.json")), withinPercentage(0.02));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aFinishedRunOfEachFormatOpens(String format) throws IOException {
        Path kept = kept(format);
        assertThat(cli.runInto("evaluate", kept.resolve("finished")).at("cost.realized"))
                .isCloseTo(storedCost(kept.resolve("finished/summary.json")), within(1e-5));
    }

    /** This also holds the fingerprint of a park, by which a run knows its own. */
    @ParameterizedTest
    @MethodSource("formats")
    void aStoppedRunOfEachFormatGoesOn(String format) throws IOException {
        Path kept = kept(format);
        Cli.Result resumed = cli.run(
                "simulate",
                kept.resolve("park.yaml").toString(),
                "--resume",
                "--json",
                "--out",
                kept.resolve("stopped").toString());
        assertThat(resumed.at("cost.total"))
                .isCloseTo(storedCost(kept.resolve("finished/summary.json")), withinPercentage(1));
        resumed.assertEveryBusBalances();
    }

    @ParameterizedTest
    @MethodSource("formats")
    @Tag("process")
    void aLiveRunOfEachFormatReplaysAndGoesOn(String format) throws IOException {
        Path kept = kept(format);
        int before = Child.committedSteps(kept.resolve("live"));
        assertThat(cli.runInto(
                                "replay",
                                kept.resolve("live"),
                                "--park",
                                kept.resolve("park.yaml").toString())
                        .at("steps"))
                .isEqualTo(before);
        try (Served twin = new Served(kept, kept.resolve("park.yaml"), "--speed", "60")) {
            assertThat(twin.get("state").get("step").asInt()).isEqualTo(before).isPositive();
        }
    }
}
