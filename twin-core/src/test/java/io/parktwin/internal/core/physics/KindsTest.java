package io.parktwin.internal.core.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.testing.Sealed;
import org.junit.jupiter.api.Test;

class KindsTest {
    @Test
    void everyKindOfDeviceHasItsPhysicsAndEveryTariffComponentItsBill() {
        assertThat(Physics.KINDS.classes())
                .contains(Storage.class)
                .containsExactlyInAnyOrderElementsOf(Sealed.recordsOf(Device.class));
        assertThat(TariffBilling.KINDS.classes())
                .containsExactlyInAnyOrderElementsOf(Sealed.recordsOf(TariffComponent.class));
    }
}
