package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.Trader;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.physics.Statement;
import io.parktwin.internal.core.physics.TariffAccounts;
import io.parktwin.internal.core.series.Moment;
import io.parktwin.internal.core.tariff.BillingCalendar;
import io.parktwin.internal.core.tariff.BillingPeriod;
import io.parktwin.internal.core.tariff.BillingTime;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.time.Timeline;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A grid's bills, by month and line. */
public final class UtilityBills {
    /** One line of a bill. {@code kind} is that of the summary's costs, and {@code quantity} is NaN where there is none. */
    public record Line(String name, String kind, double quantity, String unit, double amount) {}

    /**
     * The bill of one billing month, or of the part of it that was run.
     *
     * @param carried the credit that is left for the next month
     */
    public record Month(LocalDate firstDay, LocalDate lastDay, List<Line> lines, double carried) {
        public double total() {
            return lines.stream().mapToDouble(Line::amount).sum();
        }
    }

    private final TariffAccounts accounts;
    private final List<Month> closed = new ArrayList<>();
    private State.Account account;
    private long firstDay;

    public UtilityBills(Trader grid, Timeline timeline) {
        this.accounts = new TariffAccounts(
                grid.tariff().stream()
                        .map(TariffComponent::inFull)
                        .findFirst()
                        .orElse(UtilityTariff.ofDemand(timeline.stepSeconds(), List.of())),
                grid,
                timeline);
        this.account = accounts.opened();
    }

    /** Takes a step's net import. Where the ledger has kept an account, that is taken as it is. */
    public void add(Moment moment, double kw, State after) {
        BillingTime time = accounts.calendar().at(moment);
        if (account.days() > 0 && time.month() != account.month()) {
            closed.add(month());
        }
        firstDay = account.days() == 0 || time.month() != account.month() ? time.day() : firstDay;
        account = after instanceof State.Account kept ? kept : accounts.after(account, time, kw);
    }

    /** Takes a grid's part of a settled step. Its kWh keep the price that they were settled at, whatever the park file says now. */
    public void add(SettledStep step, int grid) {
        SettledStep.Entry entry = step.entries().get(grid);
        double kw = entry.flow().kw()[0];
        State.Account before = accounts.at(account, accounts.calendar().at(step.moment()));
        add(step.moment(), kw, entry.flow().state());
        if (!(entry.flow().state() instanceof State.Account)) {
            double energy = entry.bill().energy();
            account = new State.Account(
                    account.month(),
                    account.day(),
                    account.days(),
                    account.importKwh(),
                    account.exportKwh(),
                    before.bought() + (kw > 0 ? energy : 0),
                    before.sold() - (kw > 0 ? 0 : energy),
                    account.credit(),
                    account.tieredKwh(),
                    account.demands());
        }
    }

    /** The first step of the billing month that holds a step, and that of the next month. */
    public int[] monthAround(int step) {
        BillingCalendar calendar = accounts.calendar();
        int month = calendar.monthAt(calendar.timeline().epochSecond(step));
        return new int[] {
            Math.max(0, calendar.timeline().stepFrom(calendar.start(month))),
            Math.min(calendar.timeline().steps(), calendar.timeline().stepFrom(calendar.start(month + 1)))
        };
    }

    public List<Month> months() {
        return account.days() == 0
                ? List.of()
                : Stream.concat(closed.stream(), Stream.of(month())).toList();
    }

    private Month month() {
        UtilityTariff tariff = accounts.tariff();
        Statement statement = accounts.statement(account);
        List<Line> lines =
                new ArrayList<>(List.of(new Line("energy", "energy", account.importKwh(), "kWh", account.bought())));
        if (!tariff.tiers().isEmpty()) {
            lines.add(new Line("energy tiers", "energy", Double.NaN, "", statement.tiers()));
        }
        for (int c = 0; c < tariff.demands().size(); c++) {
            DemandRate rate = tariff.demands().get(c);
            State.Demand demand = account.demands().get(c);
            boolean inKw = rate.period() != BillingPeriod.DAY && !rate.weight().varies();
            lines.add(new Line(
                    rate.name(),
                    "demand_charge",
                    inKw ? rate.billingKw(demand.peakKw(), demand.earlierKw(), account.month()) : Double.NaN,
                    inKw ? "kW" : "",
                    demand.inMonth()));
            if (!rate.blocks().isEmpty()) {
                lines.add(new Line("blocks of " + rate.name(), "energy", Double.NaN, "", demand.blocksInMonth()));
            }
        }
        if (accounts.grid().exports().isOpen() || account.exportKwh() > 0) {
            lines.add(new Line("exports", "energy", account.exportKwh(), "kWh", statement.exports()));
        }
        tariff.fixed()
                .forEach(charge ->
                        lines.add(new Line(charge.name(), "fixed", Double.NaN, "", charge.over(account.days()))));
        tariff.minimum()
                .ifPresent(least ->
                        lines.add(new Line("up to the minimum", "fixed", Double.NaN, "", statement.minimum())));
        IntStream.range(0, tariff.taxes().size())
                .forEach(t -> lines.add(new Line(
                        tariff.taxes().get(t).name(),
                        "taxes",
                        Double.NaN,
                        "",
                        statement.taxes().get(t))));
        return new Month(
                LocalDate.ofEpochDay(firstDay), LocalDate.ofEpochDay(account.day()), lines, statement.carried());
    }
}
