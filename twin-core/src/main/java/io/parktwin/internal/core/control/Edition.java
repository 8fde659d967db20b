package io.parktwin.internal.core.control;

/** Which dispatcher decides. */
public enum Edition {
    CURRENT,
    /** That of 0.1.0, with its forecasts and no guidance. Its journal did not keep the schedules, so a replay has to make them again. */
    FIRST_RELEASE
}
