package io.certifront.core.local;

import io.certifront.core.arithmetic.Interval;
import java.util.Arrays;

/**
 * A primal-dual point of a {@link NonlinearProgram} in elastic form, and Newton's step from it.
 *
 * <p>Each row is {@code c(z) = p - q} with p and q positive. The penalty is charged for p, and in
 * an equality for q too. This form always has an interior, and bounded multipliers, even where rows
 * are dependent or pin each other. Each finite bound, p and q has a <em>slack</em> and a
 * <em>dual</em>: for unknown i at {@code 2i} (lower) and {@code 2i + 1}, and for the rows likewise
 * after those.
 */
final class BarrierIterate {
  /** A slack costs this fraction of mu, or the barrier would push it to infinity. */
  private static final double DAMPING = 1e-3;

  private static final double REGULARISATION = 1e-10;

  final double[] z;
  final double[] multipliers;
  double mu;
  double penalty;

  /** The 1-norm of the rows' residuals, and the barrier function, at the last point tried. */
  double residual;

  double barrier;

  private final NonlinearProgram program;
  private final KktSystem system;
  private final int n;
  private final int[] pairs;
  private final double[] slacks;
  private final double[] duals;
  private final double[] slackSteps;
  private final double[] trialSlacks;
  private final double[] trial;
  private final double[] step;
  private final double[] lagrangian;
  private final double[] termSizes;

  /** The program has been evaluated at its start. */
  BarrierIterate(NonlinearProgram program, KktSystem system, double mu, double penalty) {
    this.program = program;
    this.system = system;
    this.mu = mu;
    this.penalty = penalty;
    n = program.unknowns;
    z = program.start.clone();
    trial = new double[n];
    lagrangian = new double[n];
    termSizes = new double[n];
    multipliers = new double[program.rows];
    step = new double[n + program.rows];
    slacks = new double[2 * step.length];
    duals = new double[slacks.length];
    slackSteps = new double[slacks.length];
    trialSlacks = new double[slacks.length];
    int[] found = new int[slacks.length];
    int count = 0;
    for (int k = 0; k < slacks.length; k++) {
      slacks[k] = initialSlack(k);
      if (slacks[k] < 1e15) {
        found[count++] = k;
        // A row that may be active starts with a full multiplier, so that its curvature counts.
        boolean nearlyActive = k >= 2 * n && program.values[k / 2 - n] > -0.1;
        duals[k] = Math.max(mu / slacks[k], nearlyActive ? 1 : 0);
      }
    }
    pairs = Arrays.copyOf(found, count);
    for (int r = 0; r < program.rows; r++) {
      multipliers[r] = program.equality[r] ? 0 : duals[2 * (n + r) + 1];
    }
  }

  /** How many products of a slack and a dual there are. Each adds about mu to the objective. */
  int pairs() {
    return pairs.length;
  }

  /** Whether an inequality has more multiplier than slack, as it has if it ends active. */
  boolean isActive(int row) {
    return program.equality[row] || multipliers[row] > slacks[2 * (n + row) + 1];
  }

  /** The largest violation of a row that is paid for by the penalty. */
  double largestElastic() {
    double largest = 0;
    for (int k = 2 * n; k < slacks.length; k++) {
      largest = isPenalised(k) && slacks[k] > largest ? slacks[k] : largest;
    }
    return largest;
  }

  /** Raises the penalty, and all that is weighed against it, so that the point stays central. */
  void weighObjectiveLess(double factor) {
    penalty *= factor;
    mu *= factor;
    for (int k : pairs) {
      duals[k] *= factor;
    }
    for (int r = 0; r < program.rows; r++) {
      multipliers[r] *= factor;
    }
    for (int i = 0; i < n; i++) {
      lagrangian[i] += (factor - 1) * (lagrangian[i] - program.gradient[i]);
    }
  }

  /** Starts afresh from z with this mu. The best p and q for it leave no residual. */
  void absorbResiduals(double newMu) {
    mu = newMu;
    for (int k : pairs) {
      duals[k] = mu / slacks[k];
    }
    for (int r = 0; r < program.rows; r++) {
      int k = 2 * (n + r);
      double half = mu / (cost(k) + cost(k + 1));
      double value = program.values[r];
      double root = Math.sqrt(value * value / 4 + half * half);
      double smaller = half + half * half / (root + Math.abs(value) / 2);
      slacks[k] = smaller + Math.max(value, 0);
      slacks[k + 1] = smaller + Math.max(-value, 0);
      duals[k] = mu / slacks[k];
      duals[k + 1] = mu / slacks[k + 1];
      multipliers[r] = duals[k + 1] - cost(k + 1);
    }
  }

  /** After the derivatives: whether the barrier problem is solved well enough for mu to fall. */
  boolean isCentral() {
    double tolerance = Interval.clamp(10 * mu, 1e-11, 0.03);
    double complementarity = 0;
    for (int k : pairs) {
      complementarity = larger(complementarity, slacks[k] * duals[k] - mu);
    }
    return error() <= tolerance && complementarity <= 10 * mu;
  }

  /** The largest residual of a row, or relative residual of the Lagrangian's gradient. */
  private double error() {
    for (int i = 0; i < n; i++) {
      lagrangian[i] = program.gradient[i];
      termSizes[i] = 0;
    }
    double error = 0;
    for (int r = 0; r < program.rows; r++) {
      int[] columns = program.columns[r];
      for (int e = 0; e < columns.length; e++) {
        double term = multipliers[r] * program.jacobian[r][e];
        lagrangian[columns[e]] += term;
        termSizes[columns[e]] += Math.abs(term);
      }
      int k = 2 * (n + r);
      error = larger(error, program.values[r] - slacks[k] + slacks[k + 1]);
      double size = 10 + Math.abs(multipliers[r]);
      // A dual's error counts by how much it can change the objective.
      error = larger(error, (cost(k) - multipliers[r] - duals[k]) * Math.min(1, slacks[k]) / size);
      error =
          larger(
              error,
              (cost(k + 1) + multipliers[r] - duals[k + 1]) * Math.min(1, slacks[k + 1]) / size);
    }
    for (int i = 0; i < n; i++) {
      double dualResidual = lagrangian[i] - duals[2 * i] + duals[2 * i + 1];
      error = larger(error, dualResidual / (10 + termSizes[i]));
    }

    return error;
  }

  /** Factors Newton's matrix with this added to the Hessian; false if that is not convex enough. */
  boolean factor(double shift) {
    for (int i = 0; i < n; i++) {
      system.diagonal[i] = REGULARISATION + shift + weight(2 * i) + weight(2 * i + 1);
    }
    for (int i = n; i < step.length; i++) {
      system.diagonal[i] = -REGULARISATION - 1 / weight(2 * i) - 1 / weight(2 * i + 1);
    }
    return system.factor(program.jacobian, program.hessian);
  }

  /**
   * Computes the step, after {@link #isCentral} and the factors. Returns the barrier's slope along
   * it.
   */
  double computeStep() {
    for (int i = 0; i < n; i++) {
      step[i] = -lagrangian[i] - barrierSlope(2 * i) + barrierSlope(2 * i + 1);
    }
    for (int r = 0; r < program.rows; r++) {
      int k = 2 * (n + r);
      step[n + r] =
          (slacks[k] - slacks[k + 1] - program.values[r])
              + (multipliers[r] - barrierSlope(k)) / weight(k)
              + (multipliers[r] + barrierSlope(k + 1)) / weight(k + 1);
    }
    system.solve(step);
    double slope = 0;
    for (int i = 0; i < n; i++) {
      slope += program.gradient[i] * step[i];
    }
    for (int k : pairs) {
      double change = step[k / 2] + (k < 2 * n ? 0 : multipliers[k / 2 - n]);
      change = k % 2 == 0 ? change : -change;
      slackSteps[k] = k < 2 * n ? change : (change - barrierSlope(k)) / weight(k);
      slope += barrierSlope(k) * slackSteps[k];
    }
    return slope;
  }

  /** The longest part of the step that keeps the slacks positive. */
  double longestStep() {
    double fraction = 1;
    double kept = fractionToBoundary();
    for (int k : pairs) {
      if (fraction * slackSteps[k] < -kept * slacks[k]) {
        fraction = -kept * slacks[k] / slackSteps[k];
      }
    }
    return fraction;
  }

  /** Evaluates the point at a part of the step. Returns false if it is undefined. */
  boolean tryStep(double fraction) {
    for (int i = 0; i < n; i++) {
      trial[i] = fraction == 0 ? z[i] : z[i] + fraction * step[i];
    }
    for (int k : pairs) {
      trialSlacks[k] = fraction == 0 ? slacks[k] : slacks[k] + fraction * slackSteps[k];
    }
    boolean defined = program.evaluate(trial);
    for (int r = 0; fraction > 0 && r < program.rows; r++) {
      // An inequality that is far from active has no need of a residual.
      int k = 2 * (n + r);
      double exact = trialSlacks[k] - program.values[r];
      if (!program.equality[r] && exact > trialSlacks[k + 1] / 2) {
        trialSlacks[k + 1] = exact;
      }
    }
    measure(trialSlacks);
    return defined && Double.isFinite(residual + barrier);
  }

  /** Computes the residual and the barrier function where the iterate is. */
  void measure() {
    measure(slacks);
  }

  /** Moves to the point tried last. */
  void accept(double fraction) {
    double dualFraction = 1;
    double kept = fractionToBoundary();
    for (int k : pairs) {
      double change = dualStep(k);
      dualFraction =
          dualFraction * change < -kept * duals[k] ? -kept * duals[k] / change : dualFraction;
    }
    for (int k : pairs) {
      double dual = duals[k] + dualFraction * dualStep(k);
      slacks[k] = trialSlacks[k];
      duals[k] = Interval.clamp(dual, 1e-10 * mu / slacks[k], 1e10 * mu / slacks[k]);
    }
    for (int r = 0; r < program.rows; r++) {
      multipliers[r] += (program.equality[r] ? fraction : dualFraction) * step[n + r];
    }
    System.arraycopy(trial, 0, z, 0, n);
  }

  private void measure(double[] at) {
    residual = 0;
    for (int r = 0; r < program.rows; r++) {
      residual += Math.abs(program.values[r] - at[2 * (n + r)] + at[2 * (n + r) + 1]);
    }
    barrier = program.values[program.rows];
    // One logarithm serves many slacks.
    double product = 1;
    for (int k : pairs) {
      barrier += cost(k) * at[k];
      product *= at[k];
      if (product < 1e-200 || product > 1e200) {
        barrier -= mu * Math.log(product);
        product = 1;
      }
    }
    barrier -= mu * Math.log(product);
  }

  private double initialSlack(int k) {
    if (k < 2 * n) {
      return Math.max(
          1e-16, k % 2 == 0 ? z[k / 2] - program.lower[k / 2] : program.upper[k / 2] - z[k / 2]);
    }
    double value = Math.abs(program.values[k / 2 - n]);
    return isPenalised(k) ? mu / penalty : Interval.clamp(value, 10 * mu, 1e14);
  }

  private boolean isPenalised(int k) {
    return k >= 2 * n && (k % 2 == 0 || program.equality[k / 2 - n]);
  }

  private double cost(int k) {
    return isPenalised(k) ? penalty : DAMPING * mu;
  }

  private double weight(int k) {
    return duals[k] / slacks[k];
  }

  /** Zero for a bound that is missing. */
  private double barrierSlope(int k) {
    return duals[k] == 0 ? 0 : cost(k) - mu / slacks[k];
  }

  private double dualStep(int k) {
    return mu / slacks[k] - duals[k] - weight(k) * slackSteps[k];
  }

  private double fractionToBoundary() {
    return Interval.clamp(1 - mu, 0.99, 1 - 1e-8);
  }

  private static double larger(double error, double value) {
    return Math.abs(value) > error ? Math.abs(value) : error;
  }
}
