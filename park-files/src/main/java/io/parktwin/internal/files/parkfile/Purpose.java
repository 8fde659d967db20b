package io.parktwin.internal.files.parkfile;

/** What a park is loaded for. */
public enum Purpose {
    /** To be run, so that a device that only {@code invest} sizes is a mistake. */
    RUN,
    CHECK,
    PLAN,
    /** To be served over its own period. */
    PLAY,
    /** To be served on the wall clock, where a series may have no value yet. */
    LIVE,
    /** To be judged by its devices' {@code measured} series. */
    EVALUATE
}
