package io.certifront.checker.proof;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Rounding;
import io.certifront.checker.problem.Lines;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The rule that expands a node s about a centre. With the {@link Increment} of each node below it,
 * {@code s = s(centre) + gradient . d + sum of adjoint * remainder}, where a node's adjoint is the
 * derivative of s by that node at the centre. This bounds s from below, and narrows the inputs.
 */
public final class Taylor {
  /**
   * The hints of one step.
   *
   * @param quadratic the nodes whose remainders are added up as a quadratic form in d; any other is
   *     bounded by itself
   * @param squares each holds a coefficient for each input, and then a constant. The square of that
   *     affine form in d is not negative, so it may be taken away
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Step(
      int node, int[] inputs, double[] centre, BitSet quadratic, double[][] squares) {
    /** The first-order step. */
    public Step(int node, int[] inputs, double[] centre) {
      this(node, inputs, centre, new BitSet(), new double[0][]);
    }

    static Step read(Lines in, int nodes) throws IOException {
      int node = in.index(nodes);
      int[] inputs = new int[in.index(in.remaining())];
      double[] centre = new double[inputs.length];
      for (int i = 0; i < inputs.length; i++) {
        inputs[i] = in.index(nodes);
        centre[i] = in.value();
      }
      BitSet quadratic = new BitSet();
      for (int count = in.index(in.remaining()); count > 0; count--) {
        quadratic.set(in.index(nodes));
      }
      double[][] squares = new double[in.remaining() / (inputs.length + 1)][inputs.length + 1];
      for (double[] square : squares) {
        for (int i = 0; i < square.length; i++) {
          square[i] = in.value();
        }
      }
      return new Step(node, inputs, centre, quadratic, squares);
    }
  }

  private final Slopes slopes;
  private final int n;

  /** s is at least the sum of {@code form[i][j] d[i] d[j]} over j <= i <= n, where d[n] is 1. */
  private final Interval[][] form;

  private Taylor(Slopes slopes, int n) {
    this.slopes = slopes;
    this.n = n;
    form = new Interval[n + 1][];
    for (int i = 0; i <= n; i++) {
      form[i] = new Interval[i + 1];
      Arrays.fill(form[i], Interval.ZERO);
    }
  }

  public static void apply(Proof proof, Step step) {
    Slopes slopes = new Slopes(proof, new int[] {step.node()}, step.inputs(), step.centre());
    Taylor taylor = new Taylor(slopes, step.inputs().length);
    taylor.expand(proof, step);
    for (double[] square : step.squares()) {
      if (!Arrays.stream(square).allMatch(Double::isFinite)) {
        throw new RefusedException("a square has an infinite coefficient");
      }
      Interval[] affine = new Interval[square.length];
      Arrays.setAll(affine, i -> Interval.of(square[i]));
      taylor.addSquare(Interval.of(-1), affine);
    }
    taylor.separate();
    Interval centred = slopes.increment(step.node()).centre();
    for (int i = 0; i < taylor.n; i++) {
      centred = centred.add(slopes.vector(step.node())[i].multiply(slopes.offset(i)));
    }
    proof.narrow(step.node(), centred);
    taylor.narrow(proof, step);
  }

  private void expand(Proof proof, Step step) {
    BitSet nodes = slopes.nodes();
    Interval[] adjoints = new Interval[nodes.length()];
    Arrays.fill(adjoints, Interval.ZERO);
    // The coefficient of the square of each node's change.
    Interval[] squares = adjoints.clone();
    adjoints[step.node()] = Interval.ONE;
    add(n, n, slopes.increment(step.node()).centre());
    for (int z = step.node(); z >= 0; z = nodes.previousSetBit(z - 1)) {
      Increment increment = slopes.increment(z);
      int[] operands = proof.node(z).operands();
      for (int k = 0; k < increment.partials().length; k++) {
        adjoints[operands[k]] =
            adjoints[operands[k]].add(adjoints[z].multiply(increment.partials()[k]));
      }
      Interval factor = adjoints[z].multiply(increment.factor());
      if (!step.quadratic().get(z) || factor.isZero() || !Double.isFinite(factor.lo())) {
        add(n, n, adjoints[z].multiply(increment.remainder()));
      } else if (increment.first() == increment.second()) {
        squares[increment.first()] = squares[increment.first()].add(factor);
      } else {
        addProduct(factor, slopes.vector(increment.first()), slopes.vector(increment.second()));
      }
      if (increment.slopes().length == 1) {
        squares[operands[0]] =
            squares[operands[0]].add(squares[z].multiply(increment.slopes()[0].square()));
      } else if (!squares[z].isZero()) {
        addSquare(
            Double.isFinite(squares[z].lo()) ? Interval.of(squares[z].lo()) : squares[z],
            slopes.vector(z));
      }
    }
    for (int i = 0; i < n; i++) {
      add(n, i, adjoints[step.inputs()[i]]);
    }
  }

  private void addSquare(Interval factor, Interval[] u) {
    for (int i = 0; i < u.length; i++) {
      if (!u[i].isZero()) {
        add(i, i, factor.multiply(u[i].square()));
        addRow(i, factor.multiply(u[i]).multiply(2), u, i);
      }
    }
  }

  private void addProduct(Interval factor, Interval[] u, Interval[] v) {
    for (int i = 0; i < n; i++) {
      if (!u[i].isZero()) {
        addRow(i, factor.multiply(u[i]), v, n);
      }
    }
  }

  private void addRow(int i, Interval factor, Interval[] v, int length) {
    for (int j = 0; j < length; j++) {
      if (!v[j].isZero()) {
        add(Math.max(i, j), Math.min(i, j), factor.multiply(v[j]));
      }
    }
  }

  private void add(int i, int j, Interval term) {
    form[i][j] = form[i][j].add(term);
  }

  /** Moves the mixed terms to the diagonal: {@code 2|ab| <= t a^2 + b^2 / t} for any t above 0. */
  private void separate() {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        double a = slopes.offset(i).magnitude();
        double b = slopes.offset(j).magnitude();
        if (a > 0 && b > 0 && !form[i][j].isZero()) {
          Interval t = Interval.of(b / a > 0 && Double.isFinite(b / a) ? b / a : 1);
          Interval half = form[i][j].abs().multiply(-0.5);
          add(i, i, half.multiply(t));
          add(j, j, half.divide(t));
        }
      }
    }
  }

  /** Bounds each input's {@code g d + c d^2}, and narrows it by what the others leave over. */
  private void narrow(Proof proof, Step step) {
    Interval[] lines = new Interval[n];
    Interval[] rests = new Interval[n];
    double[] least = new double[n];
    double total = form[n][n].lo();
    for (int i = 0; i < n; i++) {
      Interval d = slopes.offset(i);
      Interval c = form[i][i].add(Interval.NONNEGATIVE);
      lines[i] = form[n][i];
      rests[i] = c.multiply(d.square());
      if (c.lo() < 0 && Double.isFinite(c.lo()) && d.isBounded()) {
        // A concave term lies above its secant.
        lines[i] = lines[i].add(Interval.of(d.lo()).add(Interval.of(d.hi())).multiply(c.lo()));
        rests[i] = Interval.of(-c.lo()).multiply(d.lo()).multiply(d.hi());
      }
      least[i] = lines[i].multiply(d).add(rests[i]).lo();
      if (c.lo() > 0) {
        Interval root = lines[i].multiply(0.5).divide(Interval.of(c.lo()));
        least[i] =
            Math.max(least[i], d.add(root).square().subtract(root.square()).multiply(c.lo()).lo());
      }
      total = Rounding.addDown(total, least[i]);
    }
    proof.narrow(step.node(), new Interval(total, Double.POSITIVE_INFINITY));
    double room = Rounding.subUp(proof.range(step.node()).hi(), total);
    for (int i = 0; i < n && Double.isFinite(room) && !proof.isContradicted(); i++) {
      double limit = Rounding.subUp(Rounding.addUp(room, least[i]), rests[i].lo());
      Interval d =
          slopes.offset(i).solveProduct(lines[i], new Interval(Double.NEGATIVE_INFINITY, limit));
      proof.narrow(step.inputs()[i], d.add(Interval.of(step.centre()[i])));
    }
  }
}
