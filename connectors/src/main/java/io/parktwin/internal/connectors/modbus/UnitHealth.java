package io.parktwin.internal.connectors.modbus;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Knows which units behind one connection are failing. It decides when a unit is left alone for a while, so that the others
 * get their turn, and when the connection itself is to blame. Times are those of {@link System#nanoTime}.
 */
final class UnitHealth {
    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(4);

    /** After so long without any answer the connection is to blame, even if some units have not been asked since. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(15);

    /** Why a unit's last request failed, and when it may be asked again. */
    private record Failure(String reason, long retryNanos) {}

    /** A unit is in it once for each of its users. */
    private final List<Integer> used = new ArrayList<>();

    private final Map<Integer, Failure> failures = new HashMap<>();
    private final Set<Integer> silent = new HashSet<>();
    private long lastAnswerNanos;

    void addUser(int unit) {
        used.add(unit);
    }

    void removeUser(int unit) {
        used.remove(Integer.valueOf(unit));
    }

    boolean hasUsers() {
        return !used.isEmpty();
    }

    boolean sharesTheConnection(int unit) {
        return used.stream().anyMatch(other -> other != unit);
    }

    /** Gives every unit a fresh start. */
    void connected(long now) {
        failures.clear();
        silent.clear();
        lastAnswerNanos = now;
    }

    void answered(int unit, long now) {
        failures.remove(unit);
        silent.remove(unit);
        lastAnswerNanos = now;
    }

    /** The gateway has answered that it cannot reach the unit. */
    void unreachable(Register register, String reason, long now) {
        fail(register, reason, now);
        silent.remove(register.unitId());
        lastAnswerNanos = now;
    }

    void timedOut(Register register, String reason, long now) {
        fail(register, reason, now);
        silent.add(register.unitId());
    }

    /** One lost answer is common on a serial line, so the pause starts with the second failure in a row. */
    private void fail(Register register, String reason, long now) {
        boolean pauses = failures.containsKey(register.unitId()) && sharesTheConnection(register.unitId());
        long pauseNanos = pauses
                ? Math.max(SHORTEST_PAUSE.toNanos(), 3 * register.timeout().toNanos())
                : 0;
        failures.put(register.unitId(), new Failure(reason, now + pauseNanos));
    }

    /** Why a unit is not to be asked now; empty if it may be. */
    Optional<String> pause(int unit, long now) {
        return Optional.ofNullable(failures.get(unit))
                .filter(failure -> now - failure.retryNanos() < 0)
                .map(Failure::reason);
    }

    void endPause(int unit, long now) {
        failures.computeIfPresent(unit, (same, failure) -> new Failure(failure.reason(), now));
    }

    boolean nothingAnswers(long now) {
        return silent.containsAll(used) || now - lastAnswerNanos > LONGEST_SILENCE.toNanos();
    }
}
