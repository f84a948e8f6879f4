package io.certifront.service.experiment;

import java.time.Duration;
import java.util.List;

/**
 * Problems by solvers by seeds.
 *
 * @param trials the runs to make, in the order to make them
 * @param imports the points that other tools found
 */
public record Experiment(
    String name,
    List<ExperimentProblem> problems,
    List<String> solvers,
    List<Trial> trials,
    List<ImportedDesigns> imports,
    Duration warmUp) {}
