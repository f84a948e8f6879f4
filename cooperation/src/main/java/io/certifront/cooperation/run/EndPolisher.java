package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.derived.ObjectiveLimit;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Point;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.front.Archive;
import io.certifront.core.local.LocalSolver;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.RunResult;
import io.certifront.core.work.WorkCounter;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Improves the ends of a proved front. The proof allows an end that is far worse in the other
 * objectives than it need be, since a design that is within the tolerance of its best objective
 * matches the whole tail. So each end is made locally best in its own objective, and then better in
 * the others at no cost in that one.
 */
final class EndPolisher {
  /** The local solver stops once a step promises less than this many tolerances. */
  private static final double PRECISION = 1e-7;

  /** An end gets a search of its own if the bound leaves it this share of some spread to gain. */
  private static final double MIN_GAIN_SHARE = 0.05;

  /** Those searches get this many nodes each, and together this share of the proof's. */
  private static final long MIN_NODES = 30;

  private static final double NODE_SHARE = 0.25;

  private final Model model;
  private final RunContext context;
  private final FrontEnclosure proof;
  private final Archive points;
  private final double[] unit;
  private final boolean tracedToAnEnd;
  private final RepairingCertifier certifier;
  private final @Nullable LocalSolver solver;

  private EndPolisher(Model model, RunContext context, FrontEnclosure proof, List<Curve> curves) {
    tracedToAnEnd =
        curves.stream().anyMatch(curve -> curve.ends().contains(Curve.End.OBJECTIVE_OPTIMUM));
    this.model = model;
    this.context = context;
    this.proof = proof;
    points = proof.points();
    unit = proof.tolerance();
    WorkCounter counter = context.newCounter();
    certifier = new RepairingCertifier(context.problem(), Source.SEARCH, counter);
    solver = LocalSolver.of(context.problem(), counter);
  }

  /**
   * Adds better ends to a proof's archive. The bound and the tolerance stay as they are.
   *
   * @param nodes how many the proof took
   */
  static FrontEnclosure polish(
      Model model, RunContext context, FrontEnclosure proof, long nodes, List<Curve> curves) {
    int objectives = context.problem().objectives;
    if (objectives == 1
        || !proof.isProof()
        || Arrays.stream(proof.tolerance()).anyMatch(tolerance -> tolerance == 0)) {
      return proof;
    }
    EndPolisher polisher = new EndPolisher(model, context, proof, curves);
    for (int f = 0; f < objectives && !context.stop().isStopped(); f++) {
      polisher.minimizeLocally(f);
      polisher.improveOthers(f, MIN_NODES + (long) (NODE_SHARE * nodes / objectives));
    }
    return new FrontEnclosure(proof.points(), proof.bound(), proof.tolerance());
  }

  private void minimizeLocally(int objective) {
    CertifiedPoint end = points.end(objective, unit);
    CertifiedPoint point = descend(end, objective);
    double level = end.worst()[objective] - Archive.NEGLIGIBLE * unit[objective];
    if (point != null && point.worst()[objective] < level) {
      points.add(point);
    }
  }

  /** A local minimum of one objective; null if none is certified. */
  private @Nullable CertifiedPoint descend(CertifiedPoint start, int objective) {
    if (solver == null) {
      return null;
    }
    double[] reference = Vectors.filled(unit.length, Double.POSITIVE_INFINITY);
    reference[objective] = start.worst()[objective];
    double[] x = start.x().clone();
    solver.solve(x, context.problem().domain(), reference, unit, PRECISION);
    return Arrays.equals(x, start.x()) ? start : certifier.near(x);
  }

  /** Minimises the sum of the other objectives, in tolerances, among designs that are no worse. */
  private void improveOthers(int objective, long nodeLimit) {
    CertifiedPoint end = points.end(objective, unit);
    CertifiedPoint rival = rival(end);
    if (rival == null || context.stop().isStopped() || seemsEfficient(end, rival, objective)) {
      return;
    }
    DerivedModel derived = DerivedModel.withConstraints(model);
    ExpressionBuilder builder = derived.builder;
    int sum = builder.number(0);
    for (int f = 0; f < unit.length; f++) {
      int node = model.objectives().get(f).node();
      ObjectiveLimit.require(derived, node, end.worst()[f], Archive.NEGLIGIBLE / 2 * unit[f]);
      if (f != objective) {
        int change = builder.sub(node, derived.constant(end.worst()[f]));
        sum = builder.add(sum, builder.div(change, derived.constant(unit[f])));
      }
    }
    Overrides brief =
        Overrides.NONE.with(
            options ->
                options
                    .absolute(0.1)
                    .nodeLimit(nodeLimit)
                    .without(Set.of(Source.EVOLUTION, Source.CONTINUATION)));
    RunResult solved =
        RunCoordinator.auxiliary(context.options().equalityTolerance(), context.stop())
            .solve(
                derived.minimizing(sum),
                brief,
                List.of(Arrays.copyOf(end.x(), model.variables().size())));
    AuxiliaryValues auxiliaries = new AuxiliaryValues(context.problem().model);
    for (Point found : solved.points()) {
      CertifiedPoint point = certifier.near(auxiliaries.extend(model.fromUser(found.x())));
      if (point != null && points.gain(point.worst(), unit) > -1) {
        points.add(point);
      }
    }
  }

  /**
   * The point next to a bound vector that is as good as the end in every objective, and far better
   * in one. Null if there is no such vector.
   */
  private @Nullable CertifiedPoint rival(CertifiedPoint end) {
    double[] minGain = new double[unit.length];
    for (int f = 0; f < unit.length; f++) {
      minGain[f] = Math.max(2 * unit[f], MIN_GAIN_SHARE * points.spread(f));
    }
    double[] best = null;
    double bestGain = 1;
    for (double[] vector : proof.bound()) {
      double gain = Vectors.shift(vector, end.worst(), minGain);
      if (gain > bestGain && Vectors.atMost(vector, end.worst())) {
        best = vector;
        bestGain = gain;
      }
    }
    return best == null ? null : points.nearest(best, unit);
  }

  /**
   * Whether the front seems only to be steep there: the end lies on a curve of first-order points,
   * or a descent from the rival leads back to it. Neither says anything of other integers.
   */
  private boolean seemsEfficient(CertifiedPoint end, CertifiedPoint rival, int objective) {
    for (Variable variable : context.problem().variables) {
      if (variable.integer()) {
        return false;
      }
    }
    if (tracedToAnEnd && end.source() == Source.CONTINUATION) {
      return true;
    }
    CertifiedPoint reached = descend(rival, objective);
    return reached != null
        && !Arrays.equals(rival.worst(), reached.worst())
        && Vectors.shift(end.worst(), reached.worst(), unit) < 1
        && Vectors.shift(reached.worst(), end.worst(), unit) < 1;
  }
}
