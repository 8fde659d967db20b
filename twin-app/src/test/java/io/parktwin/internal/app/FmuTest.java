package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An FMU of our own, compiled for each test. */
@Tag("process")
class FmuTest extends CliTest {
    private Path park(int version, String parameters) throws IOException {
        try (Child compiler = new Child(
                folder,
                List.of(
                        Programs.require("gcc").toString(),
                        "-shared",
                        "-fPIC",
                        "-o",
                        "boiler.so",
                        Cli.PROJECT
                                .resolve("twin-app/src/test/resources/boiler.c")
                                .toString()))) {
            assertThat(compiler.exitStatus()).as(compiler.output()).isZero();
        }
        List<String> names = List.of("asked", "heat", "gas", "efficiency", "lag");
        String variables = names.stream()
                .map(name -> (version == 2
                                ? "<ScalarVariable name='%s' valueReference='%s'><Real/></ScalarVariable>"
                                : "<Float64 name='%s' valueReference='%s'/>")
                        .formatted(name, names.indexOf(name)))
                .collect(Collectors.joining());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("boiler.fmu")))) {
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write(
                    "<fmiModelDescription fmiVersion='%s.0' %s='boiler-1'><CoSimulation modelIdentifier='boiler'/><ModelVariables>%s</ModelVariables></fmiModelDescription>"
                            .formatted(version, version == 2 ? "guid" : "instantiationToken", variables)
                            .getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("binaries/"
                    + (version == 2 ? "linux64" : System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux")
                    + "/boiler.so"));
            Files.copy(folder.resolve("boiler.so"), zip);
        }
        return cli.hourly(3, """
                devices:
                  gas: {type: grid, bus: gas, import: {price: 0.05}}
                  district: {type: grid, bus: heat, import: {price: 0.2}}
                  halls: {type: load, bus: heat, demand: 80}
                  boiler:
                    type: boiler
                    capacity_kw: 100
                    fmu: {file: boiler.fmu, set_point: asked, flows: {heat: heat, gas: gas}, unit: W, %s}
                """.formatted(parameters));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void itsFlowsAreTheDevicesWhenSimulatedAndLive(int version) throws IOException {
        Path park = park(version, "parameters: {lag: 3600}, inputs: {efficiency: {values: [0.8, 0.8, 0.5]}}");
        Cli.Result run = cli.simulate(park);
        assertThat(run.flows("boiler", "heat")).as(run.err()).containsExactly(40, 60, 70);
        assertThat(run.flows("boiler", "gas")).containsExactly(-50, -75, -140);
        assertThat(run.flows("district", "heat")).containsExactly(40, 20, 10);
        Files.delete(folder.resolve("boiler.so"));
        assertThat(cli.runInto("evaluate", run.folder()).at("causes.devices")).isGreaterThan(10);
        if (version == 3) {
            try (Served twin = new Served(folder, park, "--speed", "100000")) {
                twin.await("/status", "complete");
                twin.stop();
                assertThat(cli.runInto("replay", twin.run).flows("boiler", "gas"))
                        .containsExactly(-50, -75, -140);
            }
        }
    }

    @Test
    void oneThatHangsOrFailsIsNamed() throws IOException {
        assertThat(cli.simulate(park(3, "parameters: {lag: -1}"), "--wait", "1s")
                        .err())
                .contains("The FMU of boiler did not finish the step at 2025-01-01 00:00 in 1s");
        assertThat(cli.simulate(park(2, "parameters: {efficiency: 2}")).err())
                .contains("The FMU of boiler", "fmi2DoStep failed with status 3");
        assertThat(cli.simulate(park(2, "parameters: {lagg: 2}")).err())
                .contains("park.yaml:13: boiler: the FMU has no floating-point variable lagg. Did you mean lag?");
    }
}
