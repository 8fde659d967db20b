package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.physics.Bill;
import java.util.LinkedHashMap;
import java.util.Map;

/** Costs by kind. {@code unserved} prices spilled energy too. */
public record Costs(
        double energy,
        double operation,
        double starts,
        double demandCharge,
        double carbon,
        double pollutants,
        double quota,
        double unserved,
        double fixed,
        double taxes) {
    static Costs of(Bill bill, double lostKwh, double carbonPrice, double unservedPrice) {
        return new Costs(
                bill.energy(),
                bill.operation(),
                bill.starts(),
                bill.demandCharge(),
                bill.co2Kg() * carbonPrice,
                bill.pollutants(),
                bill.quota(),
                lostKwh * unservedPrice,
                bill.fixed(),
                bill.taxes());
    }

    public double total() {
        return energy + operation + starts + demandCharge + carbon + pollutants + quota + unserved + fixed + taxes;
    }

    /** The kinds by their names in output files, without the total. */
    public Map<String, Double> byKind() {
        Map<String, Double> kinds = new LinkedHashMap<>();
        kinds.put("energy", energy);
        kinds.put("operation", operation);
        kinds.put("starts", starts);
        kinds.put("demand_charge", demandCharge);
        kinds.put("fixed", fixed);
        kinds.put("taxes", taxes);
        kinds.put("carbon", carbon);
        kinds.put("pollutants", pollutants);
        kinds.put("quota", quota);
        kinds.put("unserved", unserved);
        return kinds;
    }

    /** The price of CO2 and of the other pollutants. */
    public double emission() {
        return carbon + pollutants;
    }
}
