package io.parktwin.internal.planning.plan;

import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;

/**
 * The return on a plan, compared with the existing park. Existing devices are sunk cost; only additions cost capital.
 *
 * @param saving each year, in operation and fixed upkeep
 * @param years the life of the additions, weighted by their capital
 */
public record Returns(double capital, double saving, double years, double presentValue) {
    public static Returns of(Plan plan) {
        Planning planning = plan.planning();
        double saving = plan.standing().costs().total() - plan.score().operation();
        double capital = 0;
        double annuities = 0;
        double lives = 0;
        for (int i = 0; i < plan.design().length; i++) {
            Investment one = planning.investments().get(i);
            double added = one.capital(plan.design()[i] - one.standing());
            saving -= added * one.fixedOm();
            capital += Math.max(0, added);
            annuities += Math.max(0, added) * Investment.annuity(planning.discountRate(), one.lifeYears());
            lives += Math.max(0, added) * one.lifeYears();
        }
        double years = lives / capital;
        return new Returns(
                capital, saving, years, (saving - annuities) / Investment.annuity(planning.discountRate(), years));
    }

    /** In years, without interest; NaN if there is nothing to pay back, or it never is. */
    public double payback() {
        return capital > 0 && saving > 0 ? capital / saving : Double.NaN;
    }
}
