package io.parktwin.internal.planning.plan;

import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The return on a plan, compared with the existing park. Existing devices are sunk cost; only additions cost capital.
 *
 * @param saving in the first year, in operation and fixed upkeep
 * @param years over which it is judged. Unless the park file gives them or prices rise, that is the life of the additions, weighted by their capital
 * @param cashFlows by year, from the outlay in year 0 on. They include replacements, and in the last year what the plant is still worth
 */
public record Returns(double capital, double saving, double years, double presentValue, double[] cashFlows) {
    private record Addition(double capital, double lifeYears) {}

    /** A design that was found on typical days is judged over the whole period, where that could be worked out. */
    public static Returns of(Plan plan) {
        Planning planning = plan.planning();
        double running = Double.isNaN(plan.standingWholePeriod())
                ? plan.standing().costs().total() - plan.year().costs().total()
                : plan.standingWholePeriod() - plan.wholePeriod();
        double upkeep = 0;
        List<Addition> additions = new ArrayList<>();
        for (int i = 0; i < plan.design().length; i++) {
            Investment one = planning.investments().get(i);
            upkeep += one.upkeep(plan.design()[i] - one.standing());
            additions.add(new Addition(
                    one.capitalAbove(one.standing(), plan.design()[i]),
                    one.cost().lifeYears()));
        }
        double rate = planning.discountRate();
        double capital = additions.stream().mapToDouble(Addition::capital).sum();
        double annuities = additions.stream()
                .mapToDouble(one -> one.capital() * Investment.annuity(rate, one.lifeYears()))
                .sum();
        double years =
                planning.future().years().isPresent() || planning.future().priceRise() != 0
                        ? planning.years()
                        : additions.stream()
                                        .mapToDouble(one -> one.capital() * one.lifeYears())
                                        .sum()
                                / capital;
        return new Returns(
                capital,
                running - upkeep,
                years,
                (planning.levelling() * running - upkeep - annuities) / Investment.annuity(rate, years),
                capital > 0
                        ? cashFlows(planning, (int) Math.max(1, Math.round(years)), running, upkeep, additions)
                        : new double[0]);
    }

    private static double[] cashFlows(
            Planning planning, int years, double running, double upkeep, List<Addition> additions) {
        double[] flows = new double[years + 1];
        for (int year = 1; year <= years; year++) {
            flows[year] = running * StrictMath.pow(1 + planning.future().priceRise(), year - 1) - upkeep;
        }
        double rate = planning.discountRate();
        for (Addition one :
                additions.stream().filter(addition -> addition.capital() > 0).toList()) {
            int purchases = (int) Math.min(10_000, Math.ceil(years / one.lifeYears() - 1e-9));
            IntStream.range(0, purchases)
                    .forEach(purchase -> flows[(int) (purchase * one.lifeYears())] -= one.capital());
            double left = purchases * one.lifeYears() - years;
            flows[years] += left > 1e-9
                    ? one.capital() * Investment.annuity(rate, one.lifeYears()) / Investment.annuity(rate, left)
                    : 0;
        }
        return flows;
    }

    /** In years, without interest and at the first year's prices; NaN if there is nothing to pay back, or it never is. */
    public double payback() {
        return capital > 0 && saving > 0 ? capital / saving : Double.NaN;
    }

    /** The discount rate at which the cash flows are worth nothing; NaN if none from -99 % to 1000 % is. */
    public double rateOfReturn() {
        DoubleUnaryOperator worth = rate -> IntStream.range(0, cashFlows.length)
                .mapToDouble(year -> cashFlows[year] / StrictMath.pow(1 + rate, year))
                .sum();
        double low = -0.99;
        double high = 10;
        if (!(worth.applyAsDouble(low) > 0 && worth.applyAsDouble(high) < 0)) {
            return Double.NaN;
        }
        while (high - low > 1e-10) {
            double middle = (low + high) / 2;
            if (worth.applyAsDouble(middle) > 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
