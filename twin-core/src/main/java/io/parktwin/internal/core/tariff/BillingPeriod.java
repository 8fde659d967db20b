package io.parktwin.internal.core.tariff;

/** The time over which a demand charge takes its peak. */
public enum BillingPeriod {
    DAY,
    MONTH,
    YEAR
}
