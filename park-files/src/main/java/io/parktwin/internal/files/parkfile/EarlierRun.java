package io.parktwin.internal.files.parkfile;

import java.util.List;

/**
 * The live run that a park is loaded for, if that has begun already. A run's series are fixed when it begins.
 *
 * @param series their names
 * @param firstRelease whether to read the park as release 0.1.0 did, in order to replay what that release ran
 */
public record EarlierRun(List<String> series, boolean firstRelease) {}
