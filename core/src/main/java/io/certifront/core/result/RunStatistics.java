package io.certifront.core.result;

import io.certifront.core.api.Statistics;
import java.util.List;
import java.util.Map;

/** The counts of a finished run. */
public record RunStatistics(
    double seconds,
    long nodes,
    long generations,
    long parallelotopes,
    Map<String, Long> messages,
    List<History.Moment> history)
    implements Statistics {}
