package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.park.Pollution;

/**
 * What a device's step cost, before carbon is priced and apart from load that went unserved.
 *
 * @param pollutingKwh the energy on which emissions other than CO2 are counted
 * @param pollutants the cost of those emissions
 * @param quota the cost of exceeding a quota
 * @param fixed fixed charges, and what makes a bill up to its minimum
 */
public record Bill(
        double energy,
        double operation,
        double starts,
        double demandCharge,
        double co2Kg,
        double pollutingKwh,
        double pollutants,
        double quota,
        double fixed,
        double taxes) {
    public static final Bill ZERO = new Bill(0, 0, 0, 0, 0);

    Bill(double energy, double operation, double starts, double demandCharge, double co2Kg) {
        this(energy, operation, starts, demandCharge, co2Kg, 0, 0, 0, 0, 0);
    }

    public static Bill ofTariff(double energy, double demandCharge, double fixed, double taxes) {
        return new Bill(energy, 0, 0, demandCharge, 0, 0, 0, 0, fixed, taxes);
    }

    static Bill ofOperation(double cost, double co2Kg) {
        return new Bill(0, cost, 0, 0, co2Kg);
    }

    Bill polluting(Pollution pollution, double kwh) {
        return pollution.kgPerKwh().isEmpty()
                ? this
                : new Bill(
                        energy,
                        operation,
                        starts,
                        demandCharge,
                        co2Kg,
                        kwh,
                        kwh * pollution.costPerKwh(),
                        quota,
                        fixed,
                        taxes);
    }

    public Bill plus(Bill other) {
        return new Bill(
                energy + other.energy,
                operation + other.operation,
                starts + other.starts,
                demandCharge + other.demandCharge,
                co2Kg + other.co2Kg,
                pollutingKwh + other.pollutingKwh,
                pollutants + other.pollutants,
                quota + other.quota,
                fixed + other.fixed,
                taxes + other.taxes);
    }

    public double total(double carbonPrice) {
        return energy + operation + starts + demandCharge + carbonPrice * co2Kg + pollutants + quota + fixed + taxes;
    }
}
