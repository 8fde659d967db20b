package io.parktwin.internal.core.physics;

/** Why a control can go no further, in the park file's words. */
public enum Limit {
    NONE("can do no more"),
    CAPACITY("is at capacity_kw"),
    AVAILABILITY("gives all that is available"),
    NOT_CURTAILABLE("is not curtailable"),
    IMPORT("is at import.max_kw"),
    EXPORT("is at export.max_kw"),
    VENT("is at max_kw"),
    CHARGE("is at charge_kw"),
    DISCHARGE("is at discharge_kw"),
    FULL("is full (max_soc)"),
    EMPTY("is empty (min_soc)"),
    OUTAGE("is derated or out of service"),
    MINIMUM("is at min_kw"),
    MUST_RUN("must run at min_kw"),
    RAMP("is held by ramp_kw_per_h"),
    MIN_UP("is held on by min_up"),
    MIN_DOWN("is held off by min_down");

    private final String phrase;

    Limit(String phrase) {
        this.phrase = phrase;
    }

    /** Follows a device's name in a sentence. */
    public String phrase() {
        return phrase;
    }
}
