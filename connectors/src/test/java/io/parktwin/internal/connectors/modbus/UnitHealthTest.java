package io.parktwin.internal.connectors.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.keys.Address;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class UnitHealthTest {
    private static final Register SECOND = register(2);

    private final UnitHealth units = new UnitHealth();

    private static Register register(int unit) {
        return new Register(
                ModbusServer.tcp(Address.UNKNOWN),
                unit,
                Register.Area.HOLDING,
                0,
                Register.Coding.INT16,
                Register.WordOrder.BIG,
                -1,
                0,
                false,
                Duration.ofSeconds(1));
    }

    private static long at(int second) {
        return TimeUnit.SECONDS.toNanos(second);
    }

    UnitHealthTest() {
        units.addUser(1);
        units.addUser(2);
        units.connected(at(0));
    }

    @Test
    void aUnitIsLeftAloneForAWhileFromItsSecondFailure() {
        units.timedOut(SECOND, "silent", at(1));
        assertThat(units.pause(2, at(1))).isEmpty();
        units.timedOut(SECOND, "silent", at(2));
        assertThat(units.pause(2, at(5))).contains("silent");
        assertThat(units.pause(1, at(5))).isEmpty();
        assertThat(units.pause(2, at(6))).isEmpty();
    }

    @Test
    void aUnitWithTheConnectionToItselfIsNeverLeftAlone() {
        units.removeUser(1);
        units.unreachable(SECOND, "code 11", at(1));
        units.unreachable(SECOND, "code 11", at(2));
        assertThat(units.pause(2, at(2))).isEmpty();
    }

    @Test
    void theConnectionIsToBlameOnceEveryUnitIsSilentOrNoneHasAnsweredForLong() {
        units.timedOut(SECOND, "silent", at(1));
        assertThat(units.nothingAnswers(at(1))).isFalse();
        assertThat(units.nothingAnswers(at(16))).isTrue();
        units.timedOut(register(1), "silent", at(2));
        assertThat(units.nothingAnswers(at(2))).isTrue();
    }
}
