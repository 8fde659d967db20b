package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds the MILP of one window, and holds what all devices share, such as the bus balances. The objective is money
 * divided by the step length in hours, so its coefficients are prices per kWh whether a step lasts a second or three
 * hours.
 */
final class ModelBuilder {
    final Model model;
    private final LinearExpression steeringCost = new LinearExpression();
    final Park park;
    final Outlook outlook;
    final int slots;
    final Map<Integer, QuotaTerms> quotas = new TreeMap<>();

    /** Whether the window is the whole period, known in full. */
    final boolean wholePeriod;

    final Guidance guidance;

    /** Whether limits that the park may already violate, such as a store's minimum level, are soft constraints. */
    final boolean lenient;

    /** Whether reserves have to be held in full, with no load shed for them. */
    final boolean firmReserve;

    /** The sizes and yearly sums shared by all periods of a sizing model; null in dispatch. */
    final @Nullable SizingTotals sizing;

    private final double weight;
    private final @Nullable Schedule previous;
    private final int[][] balance;
    private final double[][] mostFedKw;
    private final double[][] mostDrawnKw;
    private final double[][] storeKw;
    private final int[][] unlimitedFeeds;
    private final int[][] unlimitedDraws;

    ModelBuilder(
            Park park,
            Outlook outlook,
            @Nullable Schedule previous,
            Guidance guidance,
            boolean wholePeriod,
            boolean lenient,
            boolean firmReserve) {
        this(park, outlook, previous, guidance, wholePeriod, lenient, firmReserve, null, 1);
    }

    /** A builder for one period of a sizing model. The period counts {@code weight} times a year. */
    ModelBuilder(Park park, Outlook outlook, SizingTotals sizing, double weight, boolean lenient) {
        this(park, outlook, null, Guidance.NONE, true, lenient, false, sizing, weight);
    }

    private ModelBuilder(
            Park park,
            Outlook outlook,
            @Nullable Schedule previous,
            Guidance guidance,
            boolean wholePeriod,
            boolean lenient,
            boolean firmReserve,
            @Nullable SizingTotals sizing,
            double weight) {
        this.guidance = guidance;
        this.sizing = sizing;
        this.weight = weight;
        this.model = sizing == null
                ? new Model(outlook.size()
                        * (2 * park.devices().size() + 2 * park.buses().size()))
                : sizing.model;
        this.firmReserve = firmReserve;
        this.previous = previous;
        this.park = park;
        this.outlook = outlook;
        this.slots = outlook.size();
        this.wholePeriod = wholePeriod;
        this.lenient = lenient;
        int buses = park.buses().size();
        balance = new int[buses][slots];
        mostFedKw = new double[buses][slots];
        mostDrawnKw = new double[buses][slots];
        storeKw = new double[buses][slots];
        unlimitedFeeds = new int[buses][slots];
        unlimitedDraws = new int[buses][slots];
        for (int[] rows : balance) {
            eachSlot(slot -> rows[slot] = model.equalTo(0));
        }
    }

    /** Calls {@code writer} for each slot, and records the layout so that the solver can warm-start the next window. */
    void eachSlot(IntConsumer writer) {
        boolean rolls = !wholePeriod && outlook.endStep() - outlook.firstStep() == slots;
        model.eachSlot(rolls ? outlook.firstStep() : 0, slots, writer);
    }

    Moment at(int slot) {
        return outlook.slots().get(slot);
    }

    /** The objective's factor for a flow in kW that costs a price per kWh. */
    double perKwh(int slot, double price) {
        return weight * price * outlook.stepsIn(slot);
    }

    /** The objective's factor for a sum of money. */
    double money(double amount) {
        return weight * amount / park.timeline().stepHours();
    }

    /** Adds a variable whose cost only steers the schedule, and is no money. */
    int steering(double most, double cost) {
        int variable = model.variable(0, most, cost);
        steeringCost.add(variable, cost);
        return variable;
    }

    /** The part of the objective that only steers. */
    double steeringCost(Solution solution) {
        return steeringCost.at(solution);
    }

    /** The row that balances a bus: the flows into it sum to zero. */
    int balance(int bus, int slot) {
        return balance[bus][slot];
    }

    /** Adds a variable for a flow into a bus (sign 1) or out of it (sign -1). */
    int flow(int bus, int slot, int sign, double lowKw, double highKw, double price) {
        int variable = model.variable(lowKw, highKw, perKwh(slot, price));
        model.term(balance[bus][slot], variable, sign);
        return variable;
    }

    /**
     * Records that a device can feed a bus ({@code kw} above 0) or draw from it (below 0), for {@link #gridBoundKw}.
     */
    void addCapacity(int bus, int slot, double kw) {
        if (Double.isFinite(kw)) {
            (kw > 0 ? mostFedKw : mostDrawnKw)[bus][slot] += Math.abs(kw);
        } else {
            (kw > 0 ? unlimitedFeeds : unlimitedDraws)[bus][slot]++;
        }
    }

    /** The same for what a store can feed in. */
    void addStore(int bus, int slot, double kw) {
        addCapacity(bus, slot, kw);
        storeKw[bus][slot] += kw;
    }

    double storeKw(int bus, int slot) {
        return storeKw[bus][slot];
    }

    /** The most that a bus can be fed by all but its stores and one grid, which has a limit of {@code ownKw}. */
    double othersFeedKw(int bus, int slot, double ownKw) {
        return unlimitedFeeds[bus][slot] > (Double.isFinite(ownKw) ? 0 : 1)
                ? Double.POSITIVE_INFINITY
                : mostFedKw[bus][slot] - storeKw[bus][slot] - (Double.isFinite(ownKw) ? ownKw : 0);
    }

    /**
     * A finite bound on a grid's import or export that cuts off no optimum: the most that the other devices on the bus
     * could draw or feed. The either-or constraint on import and export needs it as its big M, so tighter is better.
     *
     * @param oppositeKw the grid's own limit in the other direction
     */
    double gridBoundKw(int bus, int slot, boolean feeding, double ownKw, double oppositeKw) {
        boolean oppositeUnlimited = Double.isInfinite(oppositeKw);
        int otherUnlimited = (feeding ? unlimitedDraws : unlimitedFeeds)[bus][slot] - (oppositeUnlimited ? 1 : 0);
        if (otherUnlimited > 0 && Double.isFinite(ownKw)) {
            return ownKw;
        }
        // One kW to spare, or the bound would be active and take a share of the shadow price.
        return Math.min(
                ownKw, (feeding ? mostDrawnKw : mostFedKw)[bus][slot] - (oppositeUnlimited ? 0 : oppositeKw) + 1);
    }

    /** The previous schedule's set-point for a control at the start of a slot, or null if no schedule covers it. */
    @Nullable
    SetPoint previously(int device, int control, int slot) {
        int step = outlook.edges()[slot];
        if (previous == null || step >= previous.outlook().endStep()) {
            return null;
        }
        return previous.plans().get(device).setPoint(control, previous.outlook().slotOf(step));
    }

    /** Hints to the solver that a grid or a store keeps the direction of flow that the previous schedule gave it. */
    void suggestDirection(int device, int slot, int feeding, int drawing) {
        SetPoint before = previously(device, 0, slot);
        if (before != null && Math.abs(before.kw()) > 1e-6) {
            model.suggest(before.kw() > 0 ? drawing : feeding, false);
        }
    }

    /** Adds a flow to the quotas, and to the yearly CO2 and import sums in sizing. See {@link QuotaTerms#count}. */
    void count(int slot, int variable, double co2KgPerKwh, int importer) {
        addToYear(all -> all.co2Kg, slot, variable, co2KgPerKwh);
        if (importer >= 0) {
            addToYear(
                    all -> all.importKwh.computeIfAbsent(importer, grid -> new LinearExpression()), slot, variable, 1);
        }
        for (QuotaTerms quota : quotas.values()) {
            quota.count(slot, variable, co2KgPerKwh, importer);
        }
    }

    /** In a sizing model, adds a flow to one of the sums over the year. */
    void addToYear(Function<SizingTotals, LinearExpression> sum, int slot, int variable, double perKwh) {
        if (sizing != null) {
            sum.apply(sizing).add(variable, perKwh * at(slot).hours() * weight);
        }
    }

    /** A device's size variable, or null if its size is fixed. */
    @Nullable
    SizeVariable sizeOf(int device) {
        return sizing == null ? null : sizing.sized.get(device);
    }

    /** The same for a store's power, where that is sized apart. */
    @Nullable
    SizeVariable powerOf(int device) {
        return sizing == null ? null : sizing.powers.get(device);
    }
}
