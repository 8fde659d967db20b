package io.parktwin.internal.connectors.fmi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Programs;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.testing.ParkFolder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** FMUs compiled from {@code tank.c}. They declare the set-point in W by its type, the power in W, and the level in J. */
@Tag("process")
class FmusTest {
    private static final String VERSION_2 = """
            <fmiModelDescription fmiVersion="2.0" guid="tank"><CoSimulation modelIdentifier="tank"/>
              <UnitDefinitions><Unit name="mW"><BaseUnit kg="1" m="2" s="-3" factor="0.001"/></Unit></UnitDefinitions>
              <TypeDefinitions><SimpleType name="Power"><Real unit="W"/></SimpleType></TypeDefinitions>
              <ModelVariables>
                <ScalarVariable name="asked" valueReference="0" causality="input"><Real declaredType="Power"/></ScalarVariable>
                <ScalarVariable name="power" valueReference="1" causality="output"><Real unit="W"/></ScalarVariable>
                <ScalarVariable name="small" valueReference="1"><Real unit="mW"/></ScalarVariable>
                <ScalarVariable name="level" valueReference="2"><Real unit="J"/></ScalarVariable>
                <ScalarVariable name="ambient" valueReference="3" causality="input"><Real unit="K"/></ScalarVariable>
                <ScalarVariable name="fault" valueReference="4" causality="parameter"><Real/></ScalarVariable>
              </ModelVariables>
            </fmiModelDescription>
            """;
    private static final String VERSION_3 = """
            <fmiModelDescription fmiVersion="3.0" instantiationToken="tank"><CoSimulation modelIdentifier="tank"/>
              <TypeDefinitions><Float32Type name="Power" unit="W"/></TypeDefinitions>
              <ModelVariables>
                <Float32 name="asked" valueReference="0" causality="input" declaredType="Power"/>
                <Float32 name="port.p" valueReference="1" causality="output" unit="W"><Alias name="power"/></Float32>
                <Float64 name="level" valueReference="2" unit="J"/>
                <Float64 name="ambient" valueReference="3" causality="input"/>
              </ModelVariables>
            </fmiModelDescription>
            """;
    private static final String USUAL_KEYS = "set_point: asked, flows: {electricity: power}";

    @TempDir
    Path folder;

    private void build(String name, int version, double gain) throws IOException {
        Programs.run(
                folder,
                "gcc",
                "-shared",
                "-fPIC",
                "-DGAIN=" + gain,
                "-DTRACE=\"" + folder.resolve(name + ".trace") + "\"",
                "-o",
                "tank.so",
                Checkout.ROOT.resolve("connectors/src/test/resources/tank.c").toString());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name + ".fmu")))) {
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write((version == 2 ? VERSION_2 : VERSION_3).getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("binaries/"
                    + (version == 2 ? "linux64" : System.getProperty("os.arch").replace("amd64", "x86_64") + "-linux")
                    + "/tank.so"));
            Files.copy(folder.resolve("tank.so"), zip);
        }
    }

    /** A store for each FMU, the first on line 8. */
    private Path park(String keys, String... names) {
        return new ParkFolder(folder)
                .hourly(
                        2,
                        "devices:\n  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n"
                                + Stream.of(names)
                                        .map(name ->
                                                "  %s: {type: storage, bus: electricity, capacity_kwh: 1000, charge_kw: 100, discharge_kw: 100, fmu: {file: %s.fmu, %s}}\n"
                                                        .formatted(name, name, keys))
                                        .collect(Collectors.joining()));
    }

    /** Starts all FMUs, asks each to charge with 50 kW for one step, and closes them. */
    private static List<Flow> charge(LoadedPark loaded) {
        Park park = loaded.study().park();
        try (Fmus fmus = new Fmus(park, loaded.fmus(), Duration.ofMinutes(1))) {
            return loaded.fmus().stream()
                    .map(fmu -> fmus.coSimulations()
                            .get(fmu.device())
                            .step(
                                    0,
                                    Moment.of(park.timeline(), 0, 1, new double[0]),
                                    Physics.of(park.plant()).get(fmu.device()).initial(),
                                    List.of(SetPoint.of(-50))))
                    .toList();
        }
    }

    private List<String> trace() {
        return Checkout.read(folder.resolve("tank.trace")).lines().toList();
    }

    @Test
    void twoFmusEachRunTheirOwnCode() throws IOException {
        build("whole", 2, 1);
        build("half", 2, 0.5);
        assertThat(charge(ParkFolder.load(park(USUAL_KEYS, "whole", "half"))))
                .map(flow -> flow.kw()[0])
                .containsExactly(-50.0, -25.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void itIsInitialisedWithItsInputsInItsDeclaredUnitsAndTerminated(int version) throws IOException {
        build("tank", version, 1);
        LoadedPark loaded = ParkFolder.load(
                park(USUAL_KEYS + ", level_kwh: level, inputs: {ambient: 290}, parameters: {level: 1.98e9}", "tank"));
        assertThat(ParkFolder.warnings(loaded)).doesNotContain("FMU");
        Flow flow = charge(loaded).get(0);
        assertThat(flow.kw()).containsExactly(-50);
        assertThat(loaded.fmus().get(0).level().orElseThrow().factor()).isEqualTo(1 / 3.6e6);
        assertThat(trace()).containsExactly("enter 0 0", "exit -50000 290", "terminate -50000 290", "free -50000 290");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flows: {electricity: power}, sign: -1          | -0.001   |
            flows: {electricity: small}                    | 0.000001 |
            flows: {electricity: power}, unit: W           | 0.001    |
            flows: {electricity: power}, unit: W, scale: 2 | 0.002    |
            flows: {electricity: power}, unit: kW          | 1        | declares power in W, but with the unit or scale given here, 1 counts as 1 kW
            flows: {electricity: power}, scale: 2          | 2        | declares power in W, but
            flows: {electricity: ambient}                  | 1        | declares ambient in K, which cannot be converted
            """)
    void theParkFilesUnitComesFirstAndAContradictionIsAWarning(String keys, double factor, String warning)
            throws IOException {
        build("tank", 2, 1);
        LoadedPark loaded = ParkFolder.load(park("set_point: asked, " + keys, "tank"));
        assertThat(loaded.fmus().get(0).flows().get(0).orElseThrow().factor())
                .isCloseTo(factor, withinPercentage(1e-9));
        if (warning == null) {
            assertThat(ParkFolder.warnings(loaded)).doesNotContain("FMU");
        } else {
            assertThat(ParkFolder.warnings(loaded)).contains("park.yaml:8: tank: the FMU " + warning);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | T is 371 K, 100% over limit -2 of   7 in pipe.
            2 | 1 2 3 4 5 6 7 8 9 10 11 12.
            3 | no text at %s, 50 % off.
            """)
    void aFailureHasItsMessageWithItsArgumentsAndIsNotTerminated(int fault, String message) throws IOException {
        build("tank", 2, 1);
        LoadedPark loaded = ParkFolder.load(park(USUAL_KEYS + ", parameters: {fault: " + fault + "}", "tank"));
        assertThatThrownBy(() -> charge(loaded)).hasMessageEndingWith("fmi2DoStep failed with status 3: " + message);
        assertThat(trace())
                .noneMatch(call -> call.startsWith("terminate"))
                .last()
                .asString()
                .startsWith("free");
    }

    @ParameterizedTest
    @ValueSource(strings = {"set_point: power", "set_point: asked, inputs: {power: 1}"})
    void anOutputCannotBeSet(String keys) throws IOException {
        build("tank", 3, 1);
        assertThat(ParkFolder.errors(park(keys + ", flows: {electricity: power}", "tank")))
                .contains(
                        "park.yaml:8: tank: power is an output of the FMU, and cannot be set. Name one of its inputs.");
    }
}
