package io.parktwin.internal.files.parkfile;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.testing.Sealed;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class KindsTest {
    /** A kind's {@code type} in a park file is the name of its record in lower case, with _ between the words. */
    @Test
    void everyKindOfDeviceHasItsReader() {
        assertThat(BasicDevice.READERS.keySet())
                .containsExactlyInAnyOrderElementsOf(Sealed.recordsOf(Device.class).stream()
                        .map(kind -> kind.getSimpleName()
                                .replaceAll("(?<=.)[A-Z]", "_$0")
                                .toLowerCase(Locale.ROOT))
                        .toList());
    }
}
