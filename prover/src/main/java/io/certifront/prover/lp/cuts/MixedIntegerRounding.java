package io.certifront.prover.lp.cuts;

import io.certifront.checker.proof.Literal;
import io.certifront.interval.lp.Row;
import io.certifront.prover.log.ProofWriter;
import io.certifront.prover.lp.program.Cut;
import io.certifront.prover.lp.program.LinearProgram;
import io.certifront.prover.lp.program.SplitDerivation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rounds an aggregation. The cut is a split cut: its rounded weights give a whole sum, and on each
 * side of that sum one combination of rows implies it.
 */
final class MixedIntegerRounding {
  private static final double MIN_EFFICACY = 1e-5;

  /** A cut keeps no coefficient that is smaller, relative to its largest. */
  private static final double MIN_RELATIVE_COEFFICIENT = 1e-7;

  /** The cut is weakened by this share of the numbers in it, which outweighs all rounding. */
  private static final double MARGIN = 1e-11;

  /** A column this wide gets the margin in its coefficient rather than in the side. */
  private static final double FAR = 1e5;

  private final LinearProgram lp;
  private final boolean[] integer;
  private final Knapsack knapsack;
  private final SparseSum cut;
  private final SparseSum split;

  MixedIntegerRounding(LinearProgram lp, boolean[] integer) {
    this.lp = lp;
    this.integer = integer;
    knapsack = new Knapsack(lp.context.counter());
    cut = new SparseSum(integer.length);
    split = new SparseSum(integer.length);
  }

  /** Null unless it cuts off the program's point. */
  @Nullable Cut round(Aggregation aggregation) {
    load(aggregation);
    double divisor = knapsack.chooseDivisor();
    if (divisor == 0) {
      return null;
    }
    double right = Math.floor(knapsack.capacity / divisor);
    double fraction = knapsack.capacity / divisor - right;
    double splitRight = right;
    double[][] multipliers = new double[2][aggregation.rows.size()];
    cut.clear();
    split.clear();
    for (Knapsack.Item item : knapsack.items) {
      double weight = item.weight / divisor;
      double whole = item.isInteger ? Math.ceil(weight - fraction) : 0;
      double excess = (weight - whole) / (1 - fraction);
      double shortage = item.range > 0 ? Math.max(0, -excess) : 0;
      double coefficient = item.direction * (whole - shortage);
      right += coefficient * item.origin;
      splitRight += item.direction * whole * item.origin;
      if (item.source >= 0) {
        cut.add(item.source, coefficient);
        split.add(item.source, item.direction * whole);
      } else {
        Row row = aggregation.rows.get(~item.source).row();
        cut.add(row, coefficient);
        split.add(row, item.direction * whole);
        multipliers[0][~item.source] = -item.direction * shortage;
        multipliers[1][~item.source] = -item.direction * (excess + shortage);
      }
    }
    for (int k = 0; k < aggregation.sum.count; k++) {
      int column = aggregation.sum.columns[k];
      double size = aggregation.sum.sizes[column] / divisor / (1 - fraction);
      cut.add(column, size);
      cut.add(column, -size);
    }
    lp.context.counter().add(100L * cut.count);
    return toCut(right, splitRight, fraction / (1 - fraction), aggregation.rows, multipliers);
  }

  private void load(Aggregation aggregation) {
    knapsack.clear();
    SparseSum sum = aggregation.sum;
    for (int k = 0; k < sum.count; k++) {
      int j = sum.columns[k];
      if (!sum.cancels(j)) {
        knapsack.add(j, sum.values[j], lp.point[j], lp.lower[j], lp.upper[j], integer[j]);
      }
    }
    for (int i = 0; i < aggregation.rows.size(); i++) {
      Row row = aggregation.rows.get(i).row();
      boolean isInteger = isInteger(row);
      double upper = row.isEquation() ? row.lower() : row.upper();
      knapsack.add(
          ~i,
          -aggregation.multipliers.get(i),
          row.activity(lp.point),
          row.lower(),
          upper,
          isInteger);
    }
  }

  private boolean isInteger(Row row) {
    boolean isInteger =
        row.lower() == Math.rint(row.lower()) && row.upper() == Math.rint(row.upper());
    for (int k = 0; isInteger && k < row.size(); k++) {
      isInteger = integer[row.column(k)] && row.value(k) == Math.rint(row.value(k));
    }
    return isInteger;
  }

  /** Tidies {@code cut <= right}, and negates it. */
  private @Nullable Cut toCut(
      double right, double splitRight, double splitWeight, List<Cut> rows, double[][] multipliers) {
    double max = 0;
    for (int k = 0; k < cut.count; k++) {
      int j = cut.columns[k];
      max = Math.max(max, lp.lower[j] < lp.upper[j] ? Math.abs(cut.values[j]) : 0);
    }
    double side = right + MARGIN * (1 + Math.abs(right));
    boolean isWhole = true;
    for (int k = 0; k < cut.count; k++) {
      int j = cut.columns[k];
      double old = cut.values[j];
      double magnitude = Math.max(-lp.lower[j], lp.upper[j]);
      double value = Math.abs(old - Math.rint(old)) < MARGIN * max ? Math.rint(old) : old;
      if (magnitude > FAR) {
        int direction = Math.abs(lp.lower[j]) <= Math.abs(lp.upper[j]) ? 1 : -1;
        value = old - direction * MARGIN * cut.sizes[j];
        magnitude = Math.min(Math.abs(lp.lower[j]), Math.abs(lp.upper[j]));
        value =
            direction * value > 0 && Math.abs(value) < MIN_RELATIVE_COEFFICIENT * max ? 0 : value;
      } else if (lp.lower[j] == lp.upper[j] || Math.abs(value) < MIN_RELATIVE_COEFFICIENT * max) {
        value = 0;
      }
      side += value == old ? 0 : (value - old) * (value > old ? lp.upper[j] : lp.lower[j]);
      side += MARGIN * cut.sizes[j] * magnitude;
      cut.values[j] = value;
      isWhole &= value == 0 || (integer[j] && value == Math.rint(value));
    }
    double lower = isWhole ? -Math.floor(side) : -side;
    if (!Double.isFinite(lower) || max == 0) {
      return null;
    }
    int[] splitTerms = terms(split);
    double[] splitCoefficients = coefficients(split, 1);
    List<Cut> premises = List.copyOf(rows);
    Cut.Derivation derivation =
        new SplitDerivation(lower) {
          @Override
          public List<Cut> premises() {
            return premises;
          }

          @Override
          protected Literal split(ProofWriter writer) {
            return Literal.atMost(writer.defineSum(splitTerms, splitCoefficients), splitRight);
          }

          @Override
          protected void refute(ProofWriter writer, int sum, Literal literal, boolean isFirstSide) {
            combine(
                writer,
                premises,
                multipliers[isFirstSide ? 0 : 1],
                sum,
                literal.node(),
                isFirstSide ? 1 : -splitWeight);
          }
        };
    Cut result =
        lp.rows.cut(
            terms(cut), coefficients(cut, -1), lower, lp.context.proof().depth(), derivation);
    return result.row().efficacy(lp.point) > MIN_EFFICACY ? result : null;
  }

  private static void combine(
      ProofWriter writer, List<Cut> rows, double[] multipliers, int sum, int split, double weight) {
    int[] nodes = new int[rows.size() + 2];
    double[] factors = new double[nodes.length];
    int count = 0;
    for (int i = 0; i < rows.size(); i++) {
      nodes[count] = rows.get(i).node();
      factors[count] = multipliers[i];
      count += multipliers[i] == 0 ? 0 : 1;
    }
    nodes[count] = sum;
    factors[count++] = 1;
    nodes[count] = split;
    factors[count++] = weight;
    writer.combine(Arrays.copyOf(nodes, count), Arrays.copyOf(factors, count));
  }

  private int[] terms(SparseSum sum) {
    int[] terms = new int[sum.count];
    int count = 0;
    for (int k = 0; k < sum.count; k++) {
      terms[count] = lp.formulation.node(sum.columns[k]);
      count += sum.values[sum.columns[k]] == 0 ? 0 : 1;
    }
    return Arrays.copyOf(terms, count);
  }

  private static double[] coefficients(SparseSum sum, int sign) {
    double[] coefficients = new double[sum.count];
    int count = 0;
    for (int k = 0; k < sum.count; k++) {
      coefficients[count] = sign * sum.values[sum.columns[k]];
      count += coefficients[count] == 0 ? 0 : 1;
    }
    return Arrays.copyOf(coefficients, count);
  }
}
