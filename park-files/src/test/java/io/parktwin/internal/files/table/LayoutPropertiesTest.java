package io.parktwin.internal.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.files.parkfile.Overrides;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LayoutPropertiesTest extends ParkFolderTest {
    static Set<String> layouts() {
        return RandomExport.LAYOUTS.keySet();
    }

    private Path park(RandomExport export, RandomExport.Written written, UnaryOperator<byte[]> change)
            throws IOException {
        Path own = Files.createTempDirectory(folder, "park");
        for (Map.Entry<String, byte[]> file : new TreeMap<>(written.files()).entrySet()) {
            Files.write(own.resolve(file.getKey()), change.apply(file.getValue()));
        }
        return Files.writeString(
                own.resolve("park.yaml"),
                "{format: 1, timezone: " + export.zone + ", step: " + export.minutes
                        + "min, devices: {grid: {type: grid, bus: gas, import: {}}, load: {type: load, bus: gas, demand: {"
                        + written.keys() + "}}}}");
    }

    /** Nine seeds give each step in spring, in autumn and in between. */
    @ParameterizedTest
    @MethodSource("layouts")
    void aRandomSeriesReadsBackTheSame(String layout) throws IOException {
        for (int seed = 0; seed < 9 * Integer.getInteger("rounds", 1); seed++) {
            RandomExport export = new RandomExport(seed);
            Study study = ParkFolder.study(
                    park(export, RandomExport.LAYOUTS.get(layout).apply(export), bytes -> bytes));
            assertThat(study.park().timeline().local(0))
                    .as("seed %d", seed)
                    .isEqualTo(export.readings.get(0).start());
            assertThat(study.series().series().get(0).values())
                    .as("seed %d", seed)
                    .containsExactly(
                            export.readings.stream()
                                    .mapToDouble(RandomExport.Reading::kw)
                                    .toArray(),
                            CLOSE);
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aMangledFileGivesAResultOrAnErrorInWords(String layout) throws IOException {
        Random random = new Random(layout.hashCode());
        RandomExport export = new RandomExport(6 + random.nextInt(3));
        RandomExport.Written written = RandomExport.LAYOUTS.get(layout).apply(export);
        for (int round = 0; round < 15 * Integer.getInteger("rounds", 1); round++) {
            Path park = park(export, written, bytes -> mangled(bytes, random));
            try {
                assertThat(ParkFile.load(park, Overrides.NONE, Map.of())
                                .study()
                                .park()
                                .timeline()
                                .steps())
                        .isPositive();
            } catch (BadInput refused) {
                assertThat(refused.getMessage())
                        .as("round %d", round)
                        .startsWith(folder.toString())
                        .doesNotContain("Exception", "(null)");
                if (!layout.contains("xls")) {
                    assertThat(refused.getMessage()).as("round %d", round).doesNotContain("or is no table");
                }
            }
        }
    }

    private static byte[] mangled(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            bytes[random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 120))] =
                    random.nextBoolean()
                            ? (byte) random.nextInt()
                            : (byte) "0123456789,;.:-\"\n e".charAt(random.nextInt(19));
        }
        return Arrays.copyOf(bytes, random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length);
    }
}
