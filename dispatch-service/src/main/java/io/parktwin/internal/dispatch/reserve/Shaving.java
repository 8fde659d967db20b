package io.parktwin.internal.dispatch.reserve;

/**
 * A pool of stores that holds an import under a cap over the next day, in each of some scenarios. The stores charge whenever the cap leaves
 * room. Time is cut into cells, which are a tariff's intervals or longer.
 *
 * @param demandKw by scenario and cell
 * @param headroomKw by scenario and cell; see {@link StorePool#headroomKw}
 * @param capacityKwh what the full pool can give
 */
record Shaving(
        double[][] demandKw,
        double[][] headroomKw,
        double beyondHeadroom,
        double[] hours,
        double[] dischargeKw,
        double chargeKw,
        double efficiency,
        double capacityKwh) {
    private static final int MOST_ROUNDS = 30;

    /**
     * By cell, the import that a demand allows: {@code perDemand} times the demand, less {@code lessKw}, but at most {@code mostKw}.
     * Where {@code perDemand} is 0 the demand does not count, and {@code mostKw} limits only the charging.
     */
    record Cap(double[] perDemand, double[] lessKw, double[] mostKw) {
        boolean binds(int cell, double demand, double loadKw) {
            return perDemand[cell] > 0 && perDemand[cell] * demand - lessKw[cell] < Math.max(mostKw[cell], loadKw);
        }

        /** What is left for charging, or below zero, what the stores have to give. */
        double spareKw(int cell, double demand, double loadKw) {
            return binds(cell, demand, loadKw)
                    ? perDemand[cell] * demand - lessKw[cell] - loadKw
                    : Math.max(0, mostKw[cell] - loadKw);
        }
    }

    /** By cell, the energy needed at its start, and how much less that is for each unit that the demand may rise. */
    record Need(double[] kwh, double[] kwhPerDemand) {}

    /** What a cell adds to the pool, with some import to spare or missing. */
    double gainKwh(int scenario, int cell, double spareKw) {
        double kw = usefulKw(scenario, cell, spareKw);
        return hours[cell] * (kw < 0 ? Math.max(kw, -dischargeKw[cell]) : efficiency * Math.min(kw, chargeKw));
    }

    private double usefulKw(int scenario, int cell, double spareKw) {
        double headroom = headroomKw[scenario][cell];
        return spareKw <= headroom
                ? spareKw
                : headroom + beyondHeadroom * Math.min(Double.MAX_VALUE, spareKw - headroom);
    }

    private double gainPerDemand(int scenario, Cap cap, int cell, double demand) {
        double loadKw = demandKw[scenario][cell];
        double spareKw = cap.spareKw(cell, demand, loadKw);
        double kw = usefulKw(scenario, cell, spareKw);
        return cap.binds(cell, demand, loadKw) && kw < chargeKw
                ? hours[cell] * cap.perDemand[cell] * (kw < 0 ? 1 : efficiency) * (kw < spareKw ? beyondHeadroom : 1)
                : 0;
    }

    /** The lowest demand, from {@code least} up, that a scenario can be held to from a cell on. Newton's method finds it from below. */
    double lowestDemand(int scenario, Cap cap, int from, double startKwh, double least) {
        if (!exceeds(scenario, cap, least)) {
            return least;
        }
        double[] loadKw = demandKw[scenario];
        double demand = least;
        for (int t = from; t < hours.length; t++) {
            if (cap.perDemand[t] > 0) {
                demand = Math.max(demand, (loadKw[t] - dischargeKw[t] + cap.lessKw[t]) / cap.perDemand[t]);
            }
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double kwh = startKwh;
            double slope = 0;
            double rise = 0;
            for (int t = from; t < hours.length; t++) {
                kwh += gainKwh(scenario, t, cap.spareKw(t, demand, loadKw[t]));
                slope = kwh >= capacityKwh ? 0 : slope + gainPerDemand(scenario, cap, t, demand);
                kwh = Math.min(kwh, capacityKwh);
                rise = kwh < 0 && slope > 0 ? Math.max(rise, -kwh / slope) : rise;
            }
            demand += rise;
            if (rise <= 1e-5 * demand) {
                break;
            }
        }
        return demand;
    }

    /** Whether a scenario needs the stores at all to stay at a demand. */
    boolean exceeds(int scenario, Cap cap, double demand) {
        for (int t = 0; t < hours.length; t++) {
            if (usefulKw(scenario, t, cap.spareKw(t, demand, demandKw[scenario][t])) < 0) {
                return true;
            }
        }
        return false;
    }

    /** What a scenario needs to stay at a demand. */
    Need need(int scenario, Cap cap, double demand) {
        Need need = new Need(new double[hours.length + 1], new double[hours.length + 1]);
        for (int t = hours.length - 1; t >= 0; t--) {
            double loadKw = demandKw[scenario][t];
            need.kwh[t] = Math.max(
                    0, Math.min(capacityKwh, need.kwh[t + 1] - gainKwh(scenario, t, cap.spareKw(t, demand, loadKw))));
            need.kwhPerDemand[t] =
                    need.kwh[t] > 0 ? need.kwhPerDemand[t + 1] + gainPerDemand(scenario, cap, t, demand) : 0;
        }
        return need;
    }

    /** By cell, the most that any scenario needs at its start to stay under some limits, as far as the pool can help. */
    double[] worstNeedKwh(double[] limitKw) {
        double[] worst = new double[hours.length + 1];
        for (int scenario = 0; scenario < demandKw.length; scenario++) {
            double kwh = 0;
            for (int t = hours.length - 1; t >= 0; t--) {
                kwh = Math.max(
                        0, Math.min(capacityKwh, kwh - gainKwh(scenario, t, limitKw[t] - demandKw[scenario][t])));
                worst[t] = Math.max(worst[t], kwh);
            }
        }
        return worst;
    }
}
