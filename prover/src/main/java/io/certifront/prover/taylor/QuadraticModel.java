package io.certifront.prover.taylor;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.proof.Increment;
import io.certifront.prover.taylor.ScaledExpansion.Linearisation;
import io.certifront.prover.taylor.ScaledExpansion.SlopeVector;
import java.util.BitSet;

/** {@code constant + gradient . z + z' matrix z}, which is at most a Lagrangian. */
final class QuadraticModel {
  /**
   * A remainder joins the matrix if what is uncertain of it is at most this many times its loss
   * alone.
   */
  private static final double MAX_UNCERTAINTY = 3;

  /**
   * This share of a remainder's width counts as an error even where the bound loses nothing by it.
   */
  private static final double SPREAD_SHARE = 0.1;

  /** From lo to hi times the square of the base node's change. */
  private record Square(int base, double lo, double hi) {}

  final double[] gradient;
  final double[][] matrix;

  /** The nodes whose remainders are in the matrix. */
  final BitSet quadratic = new BitSet();

  /** Each unknown's share in what the model may fall short by. */
  final double[] errors;

  final double valueAtCentre;
  double constant;

  private final ScaledExpansion expansion;

  /** The widths of the entries below the diagonal, halved. */
  private final double[][] radii;

  /** The coefficient of the square of each node's change. */
  private final double[] squares;

  /** Of the first order, every remainder is bounded by itself. */
  QuadraticModel(ScaledExpansion expansion, Lagrangian lagrangian, boolean secondOrder) {
    this.expansion = expansion;
    int n = expansion.size();
    Linearisation line = expansion.linearise(lagrangian.slopes(expansion));
    gradient = line.gradient();
    matrix = new double[n][n];
    radii = new double[n][n];
    errors = new double[n];
    squares = new double[line.adjoints().length];
    valueAtCentre = line.value() - addPenalties(lagrangian.penalties());
    constant = valueAtCentre - line.radius();
    for (int node : expansion.held) {
      Interval range = expansion.increment(node).centre();
      int[] operands = expansion.operands(node);
      SlopeVector last = expansion.vector(operands[operands.length - 1]);
      if (line.adjoints()[node] != 0) {
        addError(
            Math.abs(line.adjoints()[node]) * (range.hi() - range.lo()),
            expansion.vector(operands[0]),
            last);
      }
    }
    for (int node : expansion.nonlinear) {
      if (line.adjoints()[node] != 0) {
        addRemainder(node, line.adjoints()[node], secondOrder);
      }
    }
    for (int node = 0; node < squares.length; node++) {
      if (squares[node] != 0) {
        addProduct(squares[node], expansion.vector(node), expansion.vector(node), true);
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] /= 2;
        matrix[j][i] = matrix[i][j];
        matrix[i][i] -= radii[i][j] / 2;
        matrix[j][j] -= radii[i][j] / 2;
        errors[i] += radii[i][j] / 2;
        errors[j] += radii[i][j] / 2;
      }
    }
  }

  private void addRemainder(int node, double adjoint, boolean secondOrder) {
    Increment increment = expansion.increment(node);
    double alone = ScaledExpansion.least(adjoint, increment.remainder());
    double spread = spread(adjoint, increment);
    boolean isSquare = increment.first() == increment.second();
    if (!secondOrder
        || !(isSquare
            ? addSquare(increment, adjoint, alone, spread)
            : addMixed(increment, adjoint, alone))) {
      constant += alone;
      addError(
          -alone + SPREAD_SHARE * spread,
          expansion.vector(increment.first()),
          expansion.vector(increment.second()));
    } else {
      quadratic.set(node);
    }
  }

  /** Gives by how much the linearisation overstates them at the centre. */
  private double addPenalties(double[] penalties) {
    double sum = 0;
    for (int f = 0; f < penalties.length; f++) {
      if (penalties[f] != 0) {
        Square square = atBase(expansion.program.functions[f], penalties[f], penalties[f]);
        squares[square.base()] += square.lo();
        sum += penalties[f] * expansion.row(f).value() * expansion.row(f).value();
      }
    }
    return sum;
  }

  /** Passes a square down through the nodes that have one operand, as the checker does. */
  private Square atBase(int node, double lo, double hi) {
    Square square = new Square(node, lo, hi);
    for (int next; (next = expansion.soleOperand(square.base())) >= 0; ) {
      Interval slope = expansion.increment(square.base()).slopes()[0];
      double small = Math.max(0, Math.max(slope.lo(), -slope.hi()));
      double large = slope.magnitude();
      square =
          new Square(
              next,
              square.lo() * (lo < 0 ? large * large : small * small),
              square.hi() * (hi > 0 ? large * large : small * small));
    }
    return square;
  }

  /** Returns false if the remainder is better bounded alone. */
  private boolean addSquare(Increment increment, double adjoint, double alone, double spread) {
    Square square =
        atBase(
            increment.first(),
            ScaledExpansion.least(adjoint, increment.factor()),
            -ScaledExpansion.least(-adjoint, increment.factor()));
    double lo = square.lo();
    double hi = square.hi();
    SlopeVector u = expansion.vector(square.base());
    double whole = Math.abs(lo) * u.size() * u.size();
    double certain = (lo > 0 ? lo : hi < 0 ? -hi : 0) * u.middle() * u.middle();
    boolean gains =
        lo > 0
            ? u.support().length == 1 || whole < 2 * certain
            : whole - certain < -MAX_UNCERTAINTY * alone;
    if (!gains || !Double.isFinite(whole)) {
      return false;
    }
    squares[square.base()] += lo;
    addError(SPREAD_SHARE * Math.min((hi - lo) * u.middle() * u.middle(), spread), u, u);
    return true;
  }

  private boolean addMixed(Increment increment, double adjoint, double alone) {
    SlopeVector u = expansion.vector(increment.first());
    SlopeVector v = expansion.vector(increment.second());
    double factor = adjoint * increment.factor().middle();
    boolean gains =
        Math.abs(factor) * (u.size() * v.size() - u.middle() * v.middle())
                < -MAX_UNCERTAINTY * alone
            && Double.isFinite(u.size() * v.size());
    if (gains) {
      addProduct(factor, u, v, false);
    }
    return gains;
  }

  private static double spread(double adjoint, Increment increment) {
    return Math.abs(adjoint) * (increment.remainder().hi() - increment.remainder().lo());
  }

  /** It follows the checker's interval products. */
  private void addProduct(double factor, SlopeVector u, SlopeVector v, boolean isSquare) {
    for (int i : u.support()) {
      double a = factor * (factor > 0 ? u.lo()[i] : u.hi()[i]);
      double b = factor * (factor > 0 ? u.hi()[i] : u.lo()[i]);
      for (int j : v.support()) {
        double min = least(a, b, v.lo()[j], v.hi()[j]);
        double max = -least(-b, -a, v.lo()[j], v.hi()[j]);
        if (i == j) {
          min = isSquare && factor > 0 ? Math.max(0, min) : min;
          matrix[i][i] += min;
          errors[i] += (max - min) / 2;
        } else {
          matrix[Math.max(i, j)][Math.min(i, j)] += (min + max) / 2;
          radii[Math.max(i, j)][Math.min(i, j)] += (max - min) / 2;
        }
      }
    }
  }

  private static double least(double a, double b, double c, double d) {
    return Math.min(Math.min(a * c, a * d), Math.min(b * c, b * d));
  }

  private void addError(double error, SlopeVector u, SlopeVector v) {
    for (SlopeVector side : new SlopeVector[] {u, v}) {
      for (int i : side.support()) {
        double slope = Math.max(-side.lo()[i], side.hi()[i]);
        errors[i] += error * (slope == side.size() ? 1 : slope / side.size()) / 2;
      }
    }
  }
}
