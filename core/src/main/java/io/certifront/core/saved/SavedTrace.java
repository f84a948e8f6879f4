package io.certifront.core.saved;

import io.certifront.core.api.Curve;
import java.util.List;

/** The outcome of a trace: points in order along a curve. */
public record SavedTrace(
    ProblemStatement statement,
    List<String> variables,
    List<Curve.End> ends,
    List<double[]> points,
    SavedStatistics statistics)
    implements SavedFile {}
