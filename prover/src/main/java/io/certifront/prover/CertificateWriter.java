package io.certifront.prover;

import io.certifront.checker.arithmetic.Rounding;
import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.rewrite.Rewriting;
import io.certifront.prover.search.SearchBudget;
import io.certifront.prover.witness.WitnessWriter;
import java.util.List;
import java.util.function.Consumer;

/** Writes the certificate for a search's points, with the best bound that it can prove. */
public final class CertificateWriter {
  /** A target stays this share of the tolerance short of it, so that no rounding opens the gap. */
  private static final double MARGIN = 1e-9;

  /** The search's own bound may be exact, so a target stays this share of its size below it. */
  private static final double BOUND_SLACK = 1e-7;

  private CertificateWriter() {}

  /**
   * Gives the points and the bound that the certificate proves.
   *
   * @param searched what the search found, with the tolerance to prove
   */
  public static FrontEnclosure write(
      Model model,
      double equalityTolerance,
      FrontEnclosure searched,
      WitnessWriter witnesses,
      Consumer<CharSequence> out,
      SearchBudget budget,
      WorkCounter counter) {
    Problem problem = ProblemTranslation.problem(model, equalityTolerance);
    out.accept("certifront-certificate 1\n");
    out.accept(problem.text());
    FrontEnclosure found = witnesses.write(model, problem, searched, out);
    Archive points = found.points();
    out.accept("proof\n");
    Model rewritten = Rewriting.rewritten(model.written(), counter);
    if (rewritten != null) {
      Problem proposal = ProblemTranslation.problem(rewritten, equalityTolerance);
      problem = Rewriting.restate(problem, proposal, out, counter);
    }
    List<double[]> bound =
        Prover.prove(problem, points.points(), targets(points, found), out, budget, counter);
    out.accept("qed\n");
    return new FrontEnclosure(points, bound, found.tolerance());
  }

  /** The weakest bound that closes the gap, or else one about as good as the search's. */
  private static List<double[]> targets(Archive points, FrontEnclosure found) {
    double[] tolerance = found.tolerance();
    BoundSet targets = new BoundSet(tolerance.length);
    double[] vector = new double[tolerance.length];
    for (CertifiedPoint point : points.points()) {
      for (int i = 0; i < vector.length; i++) {
        vector[i] = Rounding.subUp(point.worst()[i], (1 - MARGIN) * tolerance[i]) + 0.0;
      }
      targets.add(vector);
    }
    for (double[] reached : found.isProof() ? List.<double[]>of() : found.bound()) {
      for (int i = 0; i < vector.length; i++) {
        vector[i] = reached[i] - tolerance[i] / 4 - BOUND_SLACK * Math.abs(reached[i]);
      }
      targets.add(vector);
    }
    return targets.vectors();
  }
}
