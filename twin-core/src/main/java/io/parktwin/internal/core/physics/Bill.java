package io.parktwin.internal.core.physics;

/** What a device's step cost, before carbon is priced and apart from load that went unserved. */
public record Bill(double energy, double operation, double starts, double demandCharge, double co2Kg) {
    public static final Bill ZERO = new Bill(0, 0, 0, 0, 0);

    static Bill ofOperation(double cost, double co2Kg) {
        return new Bill(0, cost, 0, 0, co2Kg);
    }

    public Bill plus(Bill other) {
        return new Bill(
                energy + other.energy,
                operation + other.operation,
                starts + other.starts,
                demandCharge + other.demandCharge,
                co2Kg + other.co2Kg);
    }

    public double total(double carbonPrice) {
        return energy + operation + starts + demandCharge + carbonPrice * co2Kg;
    }
}
