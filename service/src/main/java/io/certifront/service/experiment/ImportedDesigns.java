package io.certifront.service.experiment;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * The designs that another tool found for a problem. Nothing about them is proved yet.
 *
 * @param seed empty where one file stands for all seeds
 */
public record ImportedDesigns(
    ExperimentProblem instance,
    String solver,
    OptionalLong seed,
    Path file,
    List<double[]> designs,
    double equalityTolerance) {}
