package io.parktwin.internal.app.findings;

import io.parktwin.internal.app.output.SummaryText;
import io.parktwin.internal.app.report.Document;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Returns;
import java.util.ArrayList;
import java.util.List;

/** The business case of a plan. */
final class ReturnsFindings {
    private ReturnsFindings() {}

    static void write(Plan plan, Returns returns, Document document, Figures figures) {
        if (returns.capital() <= 0) {
            return;
        }
        boolean checked = !Double.isNaN(plan.standingWholePeriod());
        document.say((checked ? "Checked over the whole period, adding " : "Adding ") + figures.money(returns.capital())
                + " of plant saves " + figures.money(returns.saving()) + " a year"
                + (Double.isNaN(returns.payback())
                        ? ""
                        : ", and pays back in " + Decimals.grouped(returns.payback(), 1) + " years")
                + ": a net present value of " + figures.money(returns.presentValue()) + " over "
                + SummaryText.count((int) Math.round(returns.years()), "year")
                + (Double.isNaN(returns.rateOfReturn())
                        ? ""
                        : ", and a rate of return of " + Figures.percent(returns.rateOfReturn()))
                + (plan.standing().lostKwh() > 1e-3
                        ? ". That includes the price of the "
                                + Figures.plain(plan.standing().lostKwh())
                                + " kWh that the park leaves unserved or spills as it stands."
                        : "."));
        if (checked && returns.presentValue() < 0) {
            document.say(
                    "Over the whole period this design loses money. Unless a target calls for it, plan on more days, or remove planning.days.");
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Year", "cash flow", "sum so far")));
        double sum = 0;
        for (int year = 0; year < returns.cashFlows().length; year++) {
            sum += returns.cashFlows()[year];
            rows.add(List.of(String.valueOf(year), figures.sum(returns.cashFlows()[year]), figures.sum(sum)));
        }
        document.table(
                "Cash flows",
                "against the park as it stands, with replacements, and in the last year what the plant is still worth",
                rows);
    }
}
