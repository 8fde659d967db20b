package io.parktwin.internal.files.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PvTest {
    @Test
    void durischsCellIsAsEfficientAsThePaperSays() {
        assertThat(Pv.durischEfficiency(1000, 25)).isCloseTo(0.1415, within(5e-5));
    }
}
