package io.certifront.prover.lp;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Proof;
import io.certifront.interval.lp.LpStatus;
import io.certifront.prover.lp.branch.Branching;
import io.certifront.prover.lp.cuts.IntegerCuts;
import io.certifront.prover.lp.estimator.Terms;
import io.certifront.prover.lp.form.Reformulation;
import io.certifront.prover.lp.program.Formulation;
import io.certifront.prover.lp.program.Implications;
import io.certifront.prover.lp.program.LinearProgram;
import io.certifront.prover.search.DesignValues;
import io.certifront.prover.search.ProverContext;
import io.certifront.prover.search.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bounds a case by a linear program with rounds of cuts, and splits it where that falls short. */
public final class BranchAndCut implements Relaxation {
  /** Tangents are taken at no more than so many of the known designs. */
  private static final int MAX_DESIGNS = 8;

  /** An unbounded program gets tangents ever further out, up to this relative distance. */
  private static final double MAX_REACH = 1e6;

  private static final int MAX_RESOLVES = 3;
  private static final int MAX_ROOT_ROUNDS = 10;

  /** Bound tightening goes on while it narrows this share of its columns. */
  private static final double MIN_TIGHTENED_SHARE = 0.1;

  private static final long MAX_TIGHTENING_WORK = 100_000_000;

  private final ProverContext context;
  private final Proof proof;
  private final LinearProgram lp;
  private final Implications implications;
  private final Terms terms;
  private final CutRounds rounds;
  private final BoundTightening tightening;
  private final Branching branching;
  private double[] corner = {};
  private boolean isRoot = true;

  /** It serves in the present case, and is built on its ranges, which must be propagated. */
  public BranchAndCut(ProverContext context) {
    this.context = context;
    proof = context.proof();
    Formulation formulation = Reformulation.of(context);
    List<double[]> designs = new ArrayList<>();
    int count = Math.min(MAX_DESIGNS, context.designs().size());
    for (int k = 0; k < count; k++) {
      int index = k * (context.designs().size() - 1) / Math.max(1, count - 1);
      Interval[] values = DesignValues.of(proof, context.designs().get(index));
      designs.add(
          Arrays.stream(values)
              .mapToDouble(
                  value -> value.isEmpty() || !value.isBounded() ? Double.NaN : value.middle())
              .toArray());
    }
    lp = new LinearProgram(context, formulation, designs);
    implications = new Implications(lp);
    terms = new Terms(lp, implications);
    designs.forEach(terms::linearize);
    if (!designs.isEmpty()) {
      terms.linearizeAround(node -> designs.get(0)[node], 0.5);
    }
    rounds = new CutRounds(lp, terms, new IntegerCuts(lp, implications));
    tightening = new BoundTightening(lp, terms);
    branching = new Branching(lp, terms, this::closedShare);
  }

  @Override
  public void tighten(double[] newCorner) {
    corner = newCorner;
    lp.aimAt(corner);
    if (isRoot) {
      isRoot = false;
      tightenRoot();
      return;
    }
    lp.solve(Integer.MAX_VALUE);
    boolean isFractional = lp.hasPoint() && branching.isFractional();
    if (isFractional) {
      branching.learn();
    }
    rounds.run(isFractional ? CutRounds.Effort.FRACTIONAL : CutRounds.Effort.INTEGRAL);
    if (!isFractional) {
      branching.learn();
    }
    finish();
  }

  @Override
  public @Nullable Literal branch() {
    if (!lp.hasPoint()) {
      return null;
    }
    lp.rows.saveBasis();
    return branching.choose();
  }

  private void tightenRoot() {
    double tightened = 1;
    implications.probe();
    if (!context.propagator().propagate()) {
      return;
    }
    for (int round = 0; round < MAX_ROOT_ROUNDS; round++) {
      lp.solve(Integer.MAX_VALUE);
      for (double reach = 1; lp.status() == LpStatus.UNBOUNDED && reach < MAX_REACH; reach *= 30) {
        terms.linearizeAround(lp::valueOf, reach);
        lp.solve(Integer.MAX_VALUE);
      }
      rounds.run(CutRounds.Effort.ROOT);
      if (prove() || !context.propagator().propagate()) {
        return;
      } else if (tightened < MIN_TIGHTENED_SHARE || context.counter().isStopped()) {
        break;
      }
      lp.rows.saveBasis();
      terms.linearizeAround(lp::valueOf, 1);
      tightening.boundInfiniteEnds(MAX_TIGHTENING_WORK);
      tightened = tightening.narrowOperands(MAX_TIGHTENING_WORK);
      if (proof.isContradicted()) {
        return;
      }
      lp.rows.restoreBasis();
    }
    branching.noteWidths();
    lp.solve(Integer.MAX_VALUE);
    finish();
  }

  /** Proves the bound, and solves again for as long as what follows from it cuts off the point. */
  private void finish() {
    for (int round = 0; !prove() && context.propagator().propagate(); round++) {
      if (round == MAX_RESOLVES || !lp.hasPoint()) {
        return;
      } else if (lp.rows.removeFailed() || !branching.hasCandidate()) {
        lp.solve(Integer.MAX_VALUE);
        boolean isConvex = lp.hasPoint() && !branching.hasCandidate();
        rounds.run(isConvex ? CutRounds.Effort.CONVEX : CutRounds.Effort.FRACTIONAL);
      } else {
        return;
      }
    }
  }

  /** Returns whether the corner is out of reach. */
  private boolean prove() {
    lp.prove();
    if (!isRefuted() && lp.status() == LpStatus.CUTOFF) {
      // The proved bound fell short of the solver's own, which was barely above the cutoff.
      lp.solveToOptimality();
      lp.prove();
    }
    return isRefuted();
  }

  private boolean isRefuted() {
    return proof.isContradicted() || context.cutoffs().excludes(corner);
  }

  /** Solves one side of a split, and forgets it. */
  private double closedShare(Literal side, double value) {
    double gap = lp.cutoff() - value;
    double share = 1;
    context.writer().assume(side);
    if (context.propagator().propagate()) {
      lp.solve(Integer.MAX_VALUE);
      rounds.run(CutRounds.Effort.TRIAL);
      share = lp.isCutOff() ? 1 : Math.max(0, (lp.value() - value) / gap);
    }
    context.writer().abandon();
    return share;
  }
}
