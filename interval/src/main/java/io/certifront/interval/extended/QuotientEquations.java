package io.certifront.interval.extended;

import io.certifront.core.work.WorkCounter;
import io.certifront.interval.lp.Row;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Divides linear equations by a column, where all the quotients have columns. So the fractions
 * {@code x / (x + y)} and {@code y / (x + y)} are known to sum to 1.
 */
final class QuotientEquations {
  private QuotientEquations() {}

  static List<Row> find(List<Row> rows, List<Term> terms, int columns, WorkCounter work) {
    // The key is a divisor and a dividend, where the divisor itself stands for the dividend 1.
    Map<Long, Integer> quotients = new HashMap<>();
    IntLists lists = new IntLists(columns);
    for (Term term : terms) {
      boolean quotient = term instanceof QuotientTerm && term.first.column != term.second.column;
      boolean reciprocal =
          term instanceof UnivariateTerm power && QuotientTerm.RECIPROCAL.equals(power.function);
      if ((quotient || reciprocal) && term.first.plain && term.second.plain) {
        quotients.put(key(term.second.column, term.first.column), term.column);
        lists.add(term.first.column, term.second.column);
      }
    }
    int[][] divisorsOf = lists.toArrays();
    List<Row> equations = new ArrayList<>();
    RowBuilder builder = new RowBuilder();
    for (Row row : quotients.isEmpty() ? List.<Row>of() : rows) {
      // One of the first two entries is a dividend.
      Set<Integer> divisors = new TreeSet<>();
      for (int k = 0; k < 2 && row.size() > 2 && row.isEquation(); k++) {
        for (int divisor : divisorsOf[row.column(k)]) {
          divisors.add(divisor);
        }
      }
      for (int divisor : divisors) {
        work.add(100);
        if (divide(row, divisor, quotients, builder.clear())) {
          equations.add(builder.build(0, 0));
        }
      }
      work.throwIfStopped();
    }
    return equations;
  }

  private static boolean divide(
      Row row, int divisor, Map<Long, Integer> quotients, RowBuilder out) {
    if (row.lower() != 0 || row.upper() != 0) {
      Integer reciprocal = quotients.get(key(divisor, divisor));
      if (reciprocal == null) {
        return false;
      }
      out.add(reciprocal, -row.upper(), -row.lower());
    }
    for (int k = 0; k < row.size(); k++) {
      Integer quotient = quotients.get(key(divisor, row.column(k)));
      if (row.column(k) == divisor) {
        out.addConstant(row.low(k), row.high(k));
      } else if (quotient == null) {
        return false;
      } else {
        out.add(quotient, row.low(k), row.high(k));
      }
    }
    return true;
  }

  private static long key(int divisor, int dividend) {
    return (long) divisor << 32 | dividend;
  }
}
