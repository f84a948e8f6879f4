package io.certifront.cooperation.run;

import java.time.Duration;

/**
 * How far a run has come.
 *
 * @param gap as it was last measured; infinite while there is no point or no finite bound
 * @param certifying whether the search is over, and the certificate is being written
 */
public record RunProgress(
    Duration elapsed, long nodes, int points, double gap, boolean certifying) {}
