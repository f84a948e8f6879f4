package io.certifront.service.analysis;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import io.certifront.service.experiment.CertifiedImport;
import io.certifront.service.experiment.Experiment;
import io.certifront.service.experiment.ExperimentFolder;
import io.certifront.service.experiment.ExperimentProblem;
import io.certifront.service.experiment.ExperimentRunner;
import io.certifront.service.experiment.ImportedDesigns;
import io.certifront.service.experiment.Trial;
import io.certifront.service.files.PointsCsv;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

/** Gathers what each run gave: from its result file, its failure, or another tool's designs. */
record RunOutcomeReader(Experiment experiment, ExperimentFolder folder, ExperimentRunner runner) {
  /** By solver in the experiment's order, and then by seed. Runs not yet made are left out. */
  List<RunOutcome> of(ExperimentProblem instance) {
    List<RunOutcome> outcomes = new ArrayList<>();
    for (Trial trial : experiment.trials()) {
      if (trial.instance().name().equals(instance.name())) {
        if (runner.isFinished(trial)) {
          outcomes.add(saved(trial));
        }
        runner.failure(trial).ifPresent(cause -> outcomes.add(failed(trial, cause)));
      }
    }
    for (ImportedDesigns found : experiment.imports()) {
      if (found.instance().name().equals(instance.name())) {
        outcomes.add(certified(found));
      }
    }
    outcomes.sort(Comparator.comparingInt(run -> experiment.solvers().indexOf(run.solver())));
    return outcomes;
  }

  private RunOutcome saved(Trial trial) {
    String file = ExperimentFolder.nameOf(trial);
    try {
      SavedResult result = ResultReader.readSolve(folder.resolve(file));
      return new RunOutcome(
          trial.solver(),
          OptionalLong.of(trial.seed()),
          result.status().label(),
          result.reason(),
          file,
          result.statistics().seconds(),
          (double) result.statistics().nodes(),
          result.gap(),
          result.minimisedFront(),
          result.minimisedBound());
    } catch (InputException damaged) {
      return failed(trial, String.valueOf(damaged.getMessage()));
    }
  }

  private static RunOutcome failed(Trial trial, String cause) {
    OptionalLong seed = OptionalLong.of(trial.seed());
    return new RunOutcome(
        trial.solver(),
        seed,
        RunOutcome.FAILED,
        cause,
        "",
        NaN,
        NaN,
        POSITIVE_INFINITY,
        List.of(),
        List.of());
  }

  private RunOutcome certified(ImportedDesigns found) {
    CertifiedImport certified = CertifiedImport.of(found);
    Problem problem = found.instance().problem();
    ObjectiveSigns senses = new ObjectiveSigns(problem.objectives());
    List<String> names = new ArrayList<>(problem.variables());
    problem.objectives().stream().map(Objective::name).forEach(names::add);
    List<double[]> rows = new ArrayList<>();
    for (CertifiedPoint point : certified.front()) {
      DoubleStream values = DoubleStream.of(senses.flip(point.worst()));
      rows.add(DoubleStream.concat(DoubleStream.of(point.x()), values).toArray());
    }
    String file = ExperimentFolder.nameOf(found);
    folder.output(file).write(out -> PointsCsv.writeRows(names, rows, out));
    List<double[]> front = certified.front().stream().map(CertifiedPoint::worst).toList();
    return new RunOutcome(
        found.solver(),
        found.seed(),
        RunOutcome.IMPORTED,
        certified.summary(),
        file,
        NaN,
        NaN,
        NaN,
        front,
        List.of());
  }
}
