package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.agent.SearchDriver;
import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Problem;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.evolution.breeding.StartGuess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run consists of, once its problem is compiled. */
record RunState(RunAgents agents, ProofState proof, ResultBuilder results) {
  /** A run that is stopped at once still spends this long on the points of its checkpoint. */
  private static final Duration INHERITING_GRACE = Duration.ofMillis(500);

  /**
   * Compiles the problem, and loads what the run starts from.
   *
   * @param from null to start afresh
   * @param starts designs to repair and to start with
   * @param remote null to search on this machine
   * @param advises whether a result without a proof gets advice
   */
  static RunState of(
      Problem problem,
      Options options,
      RunLimits limits,
      @Nullable Checkpoint from,
      List<double[]> starts,
      SearchDriver.@Nullable Factory remote,
      boolean advises) {
    RunContext context =
        RunContext.of(Model.of(problem), CertificatePass.ofSearch(options), limits);
    RunHistory history = new RunHistory(limits, from);
    RunAgents agents = new RunAgents(context, remote, limits::stop, history);
    ProofState proof = new ProofState(agents, Checkpoint.Terms.of(options), remote != null);
    ResultBuilder results = new ResultBuilder(problem, agents, proof, history, advises);
    if (!starts.isEmpty() || !context.problem().model.start().isEmpty()) {
      agents.inherit(
          InheritedPoints.repaired(guesses(starts, context.problem()), context.problem(), limits));
    }
    if (from != null) {
      InheritedPoints points =
          InheritedPoints.of(
              from.points(), context.problem(), () -> limits.isStoppedSince(INHERITING_GRACE));
      agents.inherit(points.certified());
      results.keep(points.untried());
      Checkpoint.Proof saved = from.proof();
      if (saved != null) {
        results.inherit(saved.curves());
        proof.resume(saved);
      }
    }
    if (options.memoryLimit() < Long.MAX_VALUE) {
      limits.watchMemory(() -> agents.estimateMemory() > options.memoryLimit());
    }
    return new RunState(agents, proof, results);
  }

  /** The given designs and the file's own guess, with the variables that a lifting has added. */
  private static List<double[]> guesses(List<double[]> starts, CompiledProblem problem) {
    AuxiliaryValues auxiliaries = new AuxiliaryValues(problem.model);
    List<double[]> guesses = new ArrayList<>();
    for (double[] start : starts) {
      guesses.add(auxiliaries.extend(start));
    }
    double[] own = StartGuess.of(problem);
    if (own != null) {
      guesses.add(own);
    }
    return guesses;
  }
}
