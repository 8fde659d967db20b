package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.physics.Bill;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.physics.TariffAccounts;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.time.Timeline;
import java.util.List;

/**
 * The billing months of a year, each made of slots of the periods on which a design is operated.
 *
 * @param weight 1, unless there are more than twelve months
 */
public record BillingYear(Timeline timeline, List<Slot> slots, double weight) {
    /** A slot of one of the periods, in a month that it stands for. */
    public record Slot(int period, int index, BillingTime time) {}

    /** A year is billed in full, whatever had been billed before the park's period. */
    TariffAccounts accounts(TariffComponent component, Trader grid) {
        UtilityTariff tariff = component.inFull();
        return new TariffAccounts(
                tariff.withDemands(tariff.demands().stream()
                        .map(rate -> rate.with(0, rate.contract()))
                        .toList()),
                grid,
                timeline);
    }

    /** What a grid's tariff adds to the prices of the kWh in a year. It takes the net import by period and slot. */
    public Bill bill(Trader grid, List<double[]> kw) {
        double[] sums = new double[4];
        for (TariffComponent component : grid.tariff()) {
            TariffAccounts accounts = accounts(component, grid);
            State.Account account = accounts.opened(slots.get(0).time());
            for (int i = 0; i < slots.size(); i++) {
                Slot slot = slots.get(i);
                account = accounts.after(account, slot.time(), kw.get(slot.period())[slot.index()]);
                if (i + 1 == slots.size() || slots.get(i + 1).time().month() != account.month()) {
                    Bill month = accounts.statement(account).asBill();
                    sums[0] += month.energy() - (account.bought() - account.sold());
                    sums[1] += month.demandCharge();
                    sums[2] += month.fixed();
                    sums[3] += month.taxes();
                }
            }
        }
        return Bill.ofTariff(weight * sums[0], weight * sums[1], weight * sums[2], weight * sums[3]);
    }
}
