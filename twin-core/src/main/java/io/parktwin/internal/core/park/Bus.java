package io.parktwin.internal.core.park;

/** A point where energy of one carrier balances in every step. */
public record Bus(String name, String carrier) {
    public boolean isElectric() {
        return carrier.equals("electricity");
    }
}
