package io.parktwin.internal.app.output;

import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.planning.Comparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What came of a run.
 *
 * @param command {@code dispatch} or {@code simulate}
 * @param run its name in Kafka and InfluxDB
 * @param rules the same period under the rules; null if that is what the run was
 * @param threshold likewise under the threshold rule; also null if that would be no different
 * @param chargeCredit the cost of recharging the stores to their final levels after the rules, less the same cost after
 *     this run
 * @param comparison with the best simple baseline; null for a run under the rules */
public record Outcome(
        String command,
        String run,
        Park park,
        List<State> initial,
        Totals totals,
        @Nullable Totals rules,
        @Nullable Totals threshold,
        double chargeCredit,
        @Nullable Comparison comparison,
        List<FlexibleOutput.Lasting> lastings,
        Path folder) {
    /** A store that did not end the period where its {@code final_soc} asks. */
    public record MissedLevel(String device, double targetKwh, double kwh) {}

    /** One word for how the set-points were arrived at; the weakest basis of any step decides. */
    public String status() {
        return switch (Collections.max(totals.stepsByBasis().keySet())) {
            case OPTIMAL -> "optimal";
            case BEST_FOUND -> "feasible";
            case LAST_SCHEDULE, FALLBACK_RULES -> "fallback";
            case RULES -> "rules";
            case EXTERNAL -> "external";
        };
    }

    /** What the run saves against the rules, with the stores brought to the same final levels. */
    public double saving() {
        return rules == null ? 0 : rules.costs().total() - totals.costs().total() + chargeCredit;
    }

    public List<MissedLevel> missedLevels() {
        List<MissedLevel> missed = new ArrayList<>();
        park.devicesWith(Device::asStore).forEach((d, store) -> {
            if (store.hasFinalLevel()) {
                double target = store.targetKwh(((State.Level) initial.get(d)).kwh());
                double kwh = ((State.Level) totals.finalState(d)).kwh();
                double miss = store.ending() == Store.Ending.EXACTLY ? Math.abs(target - kwh) : target - kwh;
                if (miss > 1e-4 + 1e-6 * store.capacityKwh()) {
                    missed.add(new MissedLevel(park.devices().get(d).name(), target, kwh));
                }
            }
        });
        return missed;
    }

    /** The quotas that were exceeded, of those that name no price for it. */
    public List<String> brokenQuotas() {
        return IntStream.range(0, initial.size())
                .filter(d -> park.devices()
                        .get(d)
                        .asAllowance()
                        .filter(quota -> !quota.hasPrice() && totals.bill(d).quota() > 1e-4 * quota.priceOfExcess(park))
                        .isPresent())
                .mapToObj(d -> park.devices().get(d).name())
                .toList();
    }

    /** Whether load went unserved, energy was spilled, or a final level, a quota or a reserve was missed. */
    public boolean fellShort() {
        return totals.shortfalls().count() > 0
                || !missedLevels().isEmpty()
                || !brokenQuotas().isEmpty()
                || !totals.brokenReserves().isEmpty();
    }
}
