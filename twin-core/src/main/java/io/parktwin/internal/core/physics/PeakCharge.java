package io.parktwin.internal.core.physics;

import io.parktwin.internal.core.tariff.BillingPeriod;
import java.util.List;

/**
 * One of a grid's charges on its highest import, as it stands at some moment. The charge has its own measure of demand: import times
 * {@code weight}, averaged over an interval.
 *
 * @param weight 0 while import does not count
 * @param paid the demand up to which the period costs nothing more
 * @param accrued demand times seconds, summed over the interval so far
 * @param price what one more unit of demand costs
 * @param periodEnd the epoch second at which the peak is forgotten, or the park's period ends
 * @param ratchet for each later month in turn, the share of this peak that it is billed for at least
 */
public record PeakCharge(
        double weight,
        double paid,
        double accrued,
        double price,
        long intervalStart,
        int intervalSeconds,
        BillingPeriod period,
        long periodEnd,
        List<Double> ratchet) {}
