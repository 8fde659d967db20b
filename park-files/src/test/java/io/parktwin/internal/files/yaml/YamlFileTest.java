package io.parktwin.internal.files.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Park files as editors save them. */
class YamlFileTest extends ParkFolderTest {
    @Test
    void aParkFileMayHaveAByteOrderMarkWindowsLineEndsAndAnchors() throws IOException {
        String text = "\uFEFF" + Checkout.read(parks.hourly(1, """
                devices:
                  grid: {type: grid, bus: gas, import: {price: 1}}
                  Küche: &load {type: load, bus: gas, demand: 2}
                  same: *load
                  more: {<<: *load, demand: 5}
                """)).replace("\n", "\r\n");
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            Study study = ParkFolder.study(Files.writeString(folder.resolve("park.yaml"), text, charset));
            Moment now = study.series().moment(0);
            assertThat(study.park().devices().stream()
                            .skip(1)
                            .map(load ->
                                    load.name() + " " + ((Load) load).demandKw().at(now)))
                    .containsExactly("Küche 2.0", "same 2.0", "more 5.0");
            assertThat(((Grid) study.park().devices().get(0)).imports().pricePerKwh(now))
                    .isEqualTo(1);
        }
    }
}
