package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Store;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class StorageTerms implements Terms {
    /**
     * A chance to charge or discharge that is only forecast may not come, if limits can take it away. So a later kWh costs up to this share of the
     * bus's highest price more, and half of that after some hours.
     */
    private static final double DOUBT = 0.06;

    private static final double HALF_DOUBT_HOURS = 2;

    /** Energy that is kept costs nothing and may be needed, so discharging a reserve now costs this share more than in a day. */
    private static final double PATIENCE = 0.005;

    /** Whether it holds a reserve. Then it is refilled whenever that costs little, and discharges at the last of equally dear times. */
    private final boolean inReserve;

    private final double doubt;
    private final double patience;
    private final Storage store;
    private final int group;
    private final ModelBuilder builder;
    private final Model model;
    private final @Nullable SizeVariable size;
    private final int[] charge;
    private final int[] discharge;

    /** At the start of each slot, and at the end. */
    private final int[] level;

    private final int[] continuity;

    StorageTerms(Storage store, Terms.Place place) {
        State.Level start = (State.Level) place.start();
        double startKwh = start.kwh();
        this.store = store;
        this.group = place.index();
        this.builder = place.builder();
        this.model = builder.model;
        this.size = builder.sizeOf(group);
        charge = new int[builder.slots];
        discharge = new int[builder.slots];
        level = new int[builder.slots + 1];
        continuity = new int[builder.slots];
        boolean cyclic = store.cyclic() && builder.wholePeriod;
        level[0] = cyclic ? scaled(store.minKwh(), store.maxKwh()) : scaled(startKwh, startKwh);
        StoredEnergyPrices stored = StoredEnergyPrices.of(store, builder, place.prices());
        inReserve = builder.guidance.floors().stream().anyMatch(floor -> floor.weights()[group] > 0);
        patience = PATIENCE * stored.refill();
        doubt = builder.guidance.uncertain() && !hasUnlimitedGrid() ? DOUBT * stored.refill() : 0;
        builder.eachSlot(t -> addSlot(t, startKwh, stored.penalty()));
        addEnding(cyclic, stored, Math.max(startKwh, store.capacityKwh()));
        if (!store.wearPerKwh().isEmpty()) {
            addWear(cyclic ? List.of() : store.layers(start.layers(), 1, startKwh));
        }
    }

    private boolean hasUnlimitedGrid() {
        return builder.park.devicesWith(Device::asTrader).values().stream()
                .anyMatch(grid -> grid.bus() == store.bus()
                        && grid.imports().maxKw().isUnlimited()
                        && (grid.exports().maxKw().isUnlimited()
                                || !grid.exports().isOpen()));
    }

    /** A variable between {@code low} and {@code high}. In sizing, both bounds scale with the store's size. */
    private int scaled(double low, double high) {
        int variable = model.variable(size == null ? low : 0, high, 0);
        if (size != null) {
            size.limit(variable, low, high);
        }
        return variable;
    }

    /**
     * Adds the cost of cycling. The level is split into layers by depth of discharge, and energy taken from a layer
     * costs that layer's wear. {@code start} holds each layer's initial kWh; if it is empty, the solver chooses them.
     */
    private void addWear(List<Double> start) {
        int count = store.wearPerKwh().size();
        int[] before = new int[count];
        for (int t = 0; t <= builder.slots; t++) {
            int sum = model.equalTo(0);
            model.term(sum, level[t], -1);
            for (int layer = 0; layer < count; layer++) {
                double most = layer == count - 1
                        ? Model.INFINITY
                        : Math.max(store.capacityKwh() / count, start.isEmpty() ? 0 : start.get(layer));
                // The last layer takes up the rounding of the others' sum.
                int held = t == 0 && !start.isEmpty() && layer < count - 1
                        ? scaled(start.get(layer), start.get(layer))
                        : layer == count - 1 ? model.variable(-1e-6, most, 0) : scaled(0, most);
                model.term(sum, held, 1);
                if (t > 0) {
                    int fall = model.atMost(0);
                    model.term(
                                    fall,
                                    before[layer],
                                    store.retention(builder.at(t - 1).hours()))
                            .term(fall, held, -1)
                            .term(
                                    fall,
                                    model.variable(
                                            0,
                                            Model.INFINITY,
                                            builder.money(store.wearPerKwh().get(layer))),
                                    -1);
                }
                before[layer] = held;
            }
        }
    }

    /** Whether a level is outside the store's limits by more than two steps of self-discharge can explain. */
    static boolean isAstray(Store store, double kwh, double stepHours) {
        return kwh < store.minKwh() * store.retention(2 * stepHours) - 1e-6 || kwh > store.maxKwh() + 1e-6;
    }

    private void addSlot(int t, double startKwh, double penalty) {
        Moment at = builder.at(t);
        Store.Direction in = store.charge();
        Store.Direction out = store.discharge();
        double lead = (double) (at.epochSecond() - builder.at(0).epochSecond()) / 3600;
        double later = doubt * lead / (lead + HALF_DOUBT_HOURS);
        double keep = store.retention(at.hours());
        double gain = in.efficiency() * at.hours();
        double drain = at.hours() / out.efficiency();
        double lowest = builder.lenient ? 0 : store.minKwh();
        double highest = builder.lenient ? Math.max(startKwh, store.maxKwh()) : store.maxKwh();
        double chargeKw = Math.min(in.maxKw() * store.usable().at(at), store.maxKwh() / gain);
        double dischargeKw = Math.min(
                out.maxKw() * store.usable().at(at), Math.max(0, Math.max(startKwh, highest) - store.minKwh()) / drain);
        charge[t] =
                builder.flow(store.bus(), t, -1, 0, chargeKw, in.costPerKwh().at(at) + later);
        discharge[t] = builder.flow(
                store.bus(),
                t,
                1,
                0,
                dischargeKw,
                out.costPerKwh().at(at) + (inReserve ? patience * (1 - Math.min(1, lead / 24)) : later));
        builder.addCapacity(store.bus(), t, -chargeKw);
        builder.addStore(store.bus(), t, dischargeKw);
        if (size != null && size.follows(Investment.Follows.CHARGE)) {
            size.limit(charge[t], 0, in.maxKw() * store.usable().at(at));
        }
        if (size != null && size.follows(Investment.Follows.DISCHARGE)) {
            size.limit(discharge[t], 0, out.maxKw() * store.usable().at(at));
        }
        SizeVariable power = builder.powerOf(group);
        if (power != null) {
            power.limit(charge[t], 0, in.maxKw() * store.usable().at(at));
            power.limit(discharge[t], 0, out.maxKw() * store.usable().at(at));
        }
        level[t + 1] = scaled(lowest, highest);
        continuity[t] = model.equalTo(0);
        model.term(continuity[t], level[t + 1], 1)
                .term(continuity[t], level[t], -keep)
                .term(continuity[t], charge[t], -gain)
                .term(continuity[t], discharge[t], drain);
        // Forbid simultaneous charge and discharge only where it could pay. For a lossless store, netting is enough.
        if (in.efficiency() * out.efficiency() < 1
                || in.costPerKwh().at(at) + out.costPerKwh().at(at) < 0) {
            model.exclude(group, charge[t], discharge[t]);
            builder.suggestDirection(group, t, discharge[t], charge[t]);
        }
        if (builder.lenient && size == null) {
            addRecovery(t, highest, penalty);
        }
    }

    /**
     * Penalises a level outside the store's limits, most of all in the first slots so that recovery is not put off. The
     * slots' weights sum to less than 1, so the total stays below {@code penalty} and load is not shed to recover.
     */
    private void addRecovery(int t, double highest, double penalty) {
        double cost = builder.money(penalty) * (Math.scalb(0.25, -t) + 0.5 / builder.slots);
        int below = model.variable(0, store.minKwh(), cost);
        int above = model.variable(0, highest - store.maxKwh(), cost);
        int row = model.row(store.minKwh(), store.maxKwh());
        model.term(row, level[t + 1], 1).term(row, below, 1).term(row, above, -1);
        model.exclude(group, discharge[t], below);
        model.exclude(group, charge[t], above);
    }

    private void addEnding(boolean cyclic, StoredEnergyPrices prices, double mostKwh) {
        boolean periodEnds = builder.wholePeriod
                || builder.outlook.endStep() == builder.park.timeline().steps();
        boolean firm = builder.wholePeriod && !builder.lenient;
        Guidance.Target target = periodEnds
                ? new Guidance.Target(store.finalKwh(), -prices.penalty(), prices.penalty())
                : builder.guidance
                        .endings()
                        .stores()
                        .getOrDefault(
                                group,
                                new Guidance.Target(
                                        inReserve ? store.maxKwh() : store.finalKwh(),
                                        prices.leftover(),
                                        prices.refill()));
        double shortCost = target.highPrice();
        double surplusCost = -target.lowPrice();
        boolean mayFallShort = !firm;
        boolean mayExceed = !firm;
        if (periodEnds && store.ending() != Store.Ending.EXACTLY) {
            surplusCost = 0;
            mayExceed = true;
            if (store.ending() == Store.Ending.FREE) {
                shortCost = 0;
                mayFallShort = true;
            }
        }
        int row = model.equalTo(cyclic || size != null ? 0 : target.amount());
        if (size != null && !cyclic) {
            size.add(row, -store.finalKwh());
        }
        model.term(row, level[builder.slots], 1)
                .term(row, model.variable(0, mayFallShort ? mostKwh : 0, builder.money(shortCost)), 1)
                .term(row, model.variable(0, mayExceed ? mostKwh : 0, builder.money(surplusCost)), -1);
        if (cyclic) {
            model.term(row, level[0], -1);
        }
    }

    @Override
    public Optional<int[]> levels() {
        return Optional.of(level);
    }

    @Override
    public boolean linksSlots() {
        return true;
    }

    @Override
    public Schedule.Plan plan(Solution solution) {
        double[] kw = new double[builder.slots];
        double[] worth = new double[builder.slots];
        for (int t = 0; t < builder.slots; t++) {
            kw[t] = solution.value(discharge[t]) - solution.value(charge[t]);
            // Energy at the end of a slot is worth what it brings to the next.
            int next = Math.min(t + 1, builder.slots - 1);
            double keep = next == t ? 1 : store.retention(builder.at(next).hours());
            worth[t] = -solution.duals()[continuity[next]] * keep / builder.money(1);
        }
        return Schedule.Plan.ofStore(kw, solution.values(level), worth);
    }

    @Override
    public void add(ReserveCase reserveCase) {
        double hours = reserveCase.at.hours();
        double usable = store.usable().at(reserveCase.at);
        int kw = reserveCase.flow(
                store.bus(), -store.charge().maxKw() * usable, store.discharge().maxKw() * usable);
        int stock = model.row(builder.lenient ? 0 : store.minKwh() * store.retention(hours), Model.INFINITY);
        model.term(stock, level[reserveCase.slot], store.retention(hours))
                .term(stock, kw, -hours / store.discharge().efficiency());
        int room = model.atMost(builder.lenient ? Model.INFINITY : store.maxKwh());
        model.term(room, level[reserveCase.slot], store.retention(hours))
                .term(room, kw, -hours * store.charge().efficiency());
    }

    @Override
    public void addSetPoint(Model model, int row, int slot, int mode) {
        model.term(row, discharge[slot], 1).term(row, charge[slot], -1);
    }
}
