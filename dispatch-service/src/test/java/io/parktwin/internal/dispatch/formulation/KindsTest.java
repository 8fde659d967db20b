package io.parktwin.internal.dispatch.formulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.testing.Sealed;
import org.junit.jupiter.api.Test;

class KindsTest {
    @Test
    void everyKindOfDeviceAndOfTariffComponentHasItsTerms() {
        assertThat(Terms.KINDS.classes()).containsExactlyInAnyOrderElementsOf(Sealed.recordsOf(Device.class));
        assertThat(TariffTerms.KINDS.classes())
                .containsExactlyInAnyOrderElementsOf(Sealed.recordsOf(TariffComponent.class));
    }
}
