package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.program.Implications;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Estimators that use both cases of a binary which narrows a term's operands. They are perspective
 * cuts (Frangioni and Gentile 2006), and for a product with that binary its exact linear form.
 */
final class CaseEstimators {
  /** A cut is weakened by this share of its size, since its proof must be strict. */
  private static final double MARGIN = 1e-11;

  /** A range this narrow, relative to the node's whole range, counts as a point. */
  private static final double MAX_POINT_WIDTH = 1e-9;

  private static final double MIN_SHARE = 1e-7;
  private static final int MAX_BINARIES = 4;

  private final Proof proof;
  private final Implications implications;

  CaseEstimators(Proof proof, Implications implications) {
    this.proof = proof;
    this.implications = implications;
  }

  /** The best at the values; null if no fractional binary helps. */
  @Nullable Estimator estimate(int node, Term term, int sign, IntToDoubleFunction values) {
    Estimator best = null;
    if (proof.node(node) instanceof Node.Function f) {
      int count = 0;
      for (Implications.Implication implication : implications.of(f.argument())) {
        for (int off = 0; off < 2 && count < MAX_BINARIES; off++) {
          if (isFractional(values.applyAsDouble(implication.binary()))
              && isPoint(implication, off)) {
            best = Estimator.best(best, ofFunction(term, sign, implication, off, values), values);
            count++;
          }
        }
      }
    } else if (proof.node(node) instanceof Node.Operation op && op.operator() == Binary.MULTIPLY) {
      for (int k = 0; k < 2; k++) {
        for (Implications.Implication implication : implications.of(op.operands()[k])) {
          if (implication.binary() == op.operands()[1 - k]) {
            best = Estimator.best(best, ofProduct(node, sign, implication, 0), values);
            best = Estimator.best(best, ofProduct(node, sign, implication, 1), values);
          }
        }
      }
    }
    return best;
  }

  /** Estimates the function where it is on, and lifts the binary so that it is exact where off. */
  private @Nullable Estimator ofFunction(
      Term term,
      int sign,
      Implications.Implication implication,
      int off,
      IntToDoubleFunction values) {
    int binary = implication.binary();
    double rest = implication.at(off).middle();
    double share = off == 0 ? values.applyAsDouble(binary) : 1 - values.applyAsDouble(binary);
    Interval range = implication.at(1 - off).intersect(proof.range(implication.node()));
    if (range.isEmpty()) {
      return null;
    }
    double x = rest + (values.applyAsDouble(implication.node()) - rest) / share;
    double at = Math.max(range.lo(), Math.min(range.hi(), x));
    Estimator on = ((FunctionTerm) term).estimate(sign, at, range);
    if (on == null) {
      return null;
    }
    double slope = on.coefficients()[1];
    double whereOff = sign * term.evaluate(any -> rest) + slope * rest;
    double[] sides =
        off == 0 ? new double[] {whereOff, on.lower()} : new double[] {on.lower(), whereOff};
    double lower =
        sides[0]
            - MARGIN
                * (Math.abs(sides[0])
                    + Math.abs(sides[1])
                    + Math.abs(slope) * (Math.abs(rest) + Math.abs(at))
                    + MARGIN);
    return new Estimator(
        new int[] {on.terms()[0], implication.node(), binary},
        new double[] {sign, slope, sides[0] - sides[1]},
        lower,
        on.isGlobal(),
        implications.byCases(binary, implication.node(), lower, on.derivation()));
  }

  /** For z = b y: z is zero or y, and is bounded by the range of y in one of the cases. */
  private Estimator ofProduct(int node, int sign, Implications.Implication implication, int value) {
    Interval range = implication.at(value).multiply(value == 1 ? sign : -sign);
    // With b = 1 this is sign z >= least b, and with b = 0 it is sign (z - y) >= least (1 - b).
    double least = range.lo();
    double lower = (value == 1 ? 0 : least) - MARGIN * (MARGIN + Math.abs(least));
    return new Estimator(
        new int[] {node, implication.node(), implication.binary()},
        new double[] {sign, value == 1 ? 0 : -sign, value == 1 ? -least : least},
        lower,
        true,
        implications.byCases(
            implication.binary(), implication.node(), lower, ProofWriter::estimate));
  }

  private boolean isPoint(Implications.Implication implication, int value) {
    Interval range = implication.at(value);
    return range.isBounded()
        && range.hi() - range.lo()
            <= MAX_POINT_WIDTH * Math.min(1, implication.at(1 - value).magnitude());
  }

  private static boolean isFractional(double value) {
    return value > MIN_SHARE && value < 1 - MIN_SHARE;
  }
}
