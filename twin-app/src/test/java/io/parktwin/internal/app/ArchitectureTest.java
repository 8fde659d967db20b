package io.parktwin.internal.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String BASE = "io.parktwin.internal.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("io.parktwin");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            core       | java.math
            actors     | io.vertx io.netty.channel
            dispatch   | com.google.ortools org.hipparchus
            planning   | io.parktwin.internal.dispatch org.hipparchus
            live       | io.parktwin.internal.actors io.parktwin.internal.dispatch
            files      | org.snakeyaml de.siegmar org.dhatim org.apache.poi org.apache.commons.compress org.mozilla com.fasterxml.jackson.core javax.xml
            connectors | com.fasterxml org.apache.kafka kafka org.influxdb okhttp3 io.vertx io.netty com.digitalpetri com.fazecast org.eclipse.milo com.sun.jna javax.net.ssl javax.xml org.w3c org.xml
            """)
    void aModuleUsesOnlyTheCoreAndItsOwnLibraries(String module, String libraries) {
        String[] allowed = Stream.concat(
                        Stream.of(BASE + module, BASE + "core", "io.parktwin.api", "java", "org.jspecify"),
                        Stream.of(libraries.split(" ", -1)))
                .map(name -> name + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(BASE + module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(CLASSES);
    }

    @Test
    void theAppCallsNoProtocolLibraryAndNoSolverItself() {
        noClasses()
                .that()
                .resideInAnyPackage(BASE + "app..", "io.parktwin")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.digitalpetri..",
                        "org.eclipse.milo..",
                        "io.vertx.mqtt..",
                        "org.apache.kafka..",
                        "kafka..",
                        "org.influxdb..",
                        "okhttp3..",
                        "com.sun.jna..",
                        "java.sql..",
                        "org.sqlite..",
                        "com.google.ortools..",
                        BASE + "dispatch.solver..",
                        BASE + "connectors.modbus..",
                        BASE + "connectors.opcua..",
                        BASE + "connectors.webfeed..",
                        BASE + "connectors.mqtt..")
                .check(CLASSES);
    }

    /** Other code asks a device what it can do. Each layer's table of kinds names the classes, but tests for none. */
    @Test
    void noCodeTestsWhichClassADeviceOrATariffComponentIs() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getInstanceofChecks().stream())
                        .filter(check -> check.getRawType().isAssignableTo(Device.class)
                                || check.getRawType().isAssignableTo(TariffComponent.class))
                        .map(check -> check.getSourceCodeLocation().toString()))
                .isEmpty();
    }

    @Test
    void theCoreDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage(BASE + "core..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(sql|net|nio\\.channels)\\..*|java\\.nio\\.file\\.(Files|Path)|java\\.io\\.(File|\\w*(Stream|Reader|Writer))")
                .check(CLASSES);
    }

    @Test
    void rollingDispatchCannotReachTheFuture() {
        noClasses()
                .that()
                .resideInAPackage(BASE + "dispatch..")
                .and()
                .haveNameNotMatching(".*\\.(WholePeriodDispatch|Scheduler)")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Study.class, SeriesTable.class, Series.class)
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.parktwin.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(CLASSES.stream().map(type -> type.getPackage()).distinct())
                .allMatch(one -> one.isAnnotatedWith(org.jspecify.annotations.NullMarked.class));
    }
}
