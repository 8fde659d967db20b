package io.parktwin.internal.dispatch.optimal;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Knowledge;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether a schedule still holds. */
final class Triggers {
    /** Solve again when a forecast changes by this share of its mean, or a level is off by this share of capacity. */
    private static final double TOLERANCE = 0.05;

    private final Park park;
    private final Outlooks outlooks;

    Triggers(Park park, Outlooks outlooks) {
        this.park = park;
        this.outlooks = outlooks;
    }

    /** Why to solve again, or null if there is no need. */
    Schedule.@Nullable Reason check(@Nullable Schedule schedule, Knowledge known, List<Offer> offers) {
        int step = known.step();
        if (step == 0 && schedule == null) {
            return known.isRevised() ? Schedule.Reason.FORECAST_CHANGED : Schedule.Reason.START;
        }
        if (known.isRevised()) {
            return Schedule.Reason.FORECAST_CHANGED;
        }
        if (schedule == null || step % park.everySteps() == 0) {
            return Schedule.Reason.INTERVAL;
        }
        for (int d = 0; d < offers.size(); d++) {
            if (deviatesFromPlan(
                    park.devices().get(d), offers.get(d), schedule.plans().get(d), schedule.outlook(), step)) {
                return Schedule.Reason.STATE_STRAYED;
            }
        }
        return forecastChanged(schedule.outlook(), known) ? Schedule.Reason.FORECAST_CHANGED : null;
    }

    private static boolean deviatesFromPlan(Device device, Offer offer, Schedule.Plan plan, Outlook outlook, int step) {
        int slot = outlook.slotOf(step);
        if (device.asStore().isPresent() && offer.state() instanceof State.Level level) {
            double elapsed = (double) (step - outlook.edges()[slot]) / outlook.stepsIn(slot);
            double planned = plan.levelKwh()[slot] + elapsed * (plan.levelKwh()[slot + 1] - plan.levelKwh()[slot]);
            return Math.abs(level.kwh() - planned)
                    > TOLERANCE * device.asStore().get().capacityKwh();
        }
        if (offer.state() instanceof State.Sessions sessions) {
            return sessions.present().stream()
                    .anyMatch(one -> one.arrival() >= outlook.slots().get(0).epochSecond()
                            && Arrays.stream(plan.kw()[one.control()]).allMatch(kw -> kw == 0)
                            && one.givenKwh() < one.askedKwh());
        }
        if (offer.state() instanceof State.Units state) {
            List<SetPoint> planned = plan.setPoints(outlook.slotOf(Math.max(outlook.firstStep(), step - 1)));
            List<SetPoint> next = plan.setPoints(slot);
            for (int c = 0; c < planned.size(); c++) {
                SetPoint reached = offer.controls().get(c).nearest(next.get(c));
                if ((step > outlook.firstStep()
                                && state.units().get(c).running()
                                        != planned.get(c).running())
                        || reached.mode() != next.get(c).mode()
                        || Math.abs(reached.kw() - next.get(c).kw())
                                > 1e-4 + TOLERANCE * next.get(c).kw()) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean forecastChanged(Outlook old, Knowledge known) {
        int first = known.step() == old.firstStep() ? 0 : old.slotOf(known.step() - 1) + 1;
        Outlook fresh = outlooks.over(known, Arrays.copyOfRange(old.edges(), first, old.edges().length));
        for (int s = 0; s < known.seriesCount(); s++) {
            double change = 0;
            double size = 0;
            for (int slot = 0; slot < fresh.size(); slot++) {
                double was = old.slots().get(first + slot).values()[s];
                change += Math.abs(fresh.slots().get(slot).values()[s] - was) * fresh.stepsIn(slot);
                size += Math.abs(was) * fresh.stepsIn(slot);
            }
            if (change > TOLERANCE * size) {
                return true;
            }
        }
        return false;
    }
}
