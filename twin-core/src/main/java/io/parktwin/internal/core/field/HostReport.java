package io.parktwin.internal.core.field;

import java.util.Map;
import java.util.Set;

/**
 * What a process that can host wired devices says of itself, twice a second.
 *
 * @param devices those that it offers to host
 * @param meterTroubles by point, why it is not being read
 * @param outputTroubles by device, why the last write failed
 */
public record HostReport(
        String host, Set<Integer> devices, Map<Integer, String> meterTroubles, Map<Integer, String> outputTroubles) {}
