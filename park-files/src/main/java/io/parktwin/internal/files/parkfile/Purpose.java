package io.parktwin.internal.files.parkfile;

/** What a park is loaded for. */
public enum Purpose {
    /** To be run. Every device then needs a capacity, and not just a range under {@code invest}. */
    RUN,
    CHECK,
    PLAN,
    /** To be served over its own period. */
    PLAY,
    /** To be served on the wall clock, where a series may have no value yet. */
    LIVE,
    /** To be evaluated from its devices' {@code measured} series. */
    EVALUATE,
    /** To have its devices fitted to their {@code measured} series. A gap or an impossible value is then only left out. */
    CALIBRATE,
    /** To be billed: from its grids' {@code measured} series, if they have them. */
    BILL
}
