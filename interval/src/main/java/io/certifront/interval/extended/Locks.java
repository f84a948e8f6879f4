package io.certifront.interval.extended;

import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which handlers must estimate which sides. A column that the constraints only push down needs no
 * estimators from above. A side that a convex handler covers needs no other handler.
 */
final class Locks {
  /** The handlers that must estimate their columns from below, and those from above. */
  private final List<NonlinearHandler> below = new ArrayList<>();

  private final List<NonlinearHandler> above = new ArrayList<>();
  private final BitSet needsBelow = new BitSet();
  private final BitSet needsAbove = new BitSet();

  Locks(ExtendedFormulation formulation, double[] lower, double[] upper) {
    for (Row row : formulation.nonlinearRows) {
      if (row.upper() < Double.POSITIVE_INFINITY) {
        lock(row, 1);
      }
      if (row.lower() > Double.NEGATIVE_INFINITY) {
        lock(row, -1);
      }
    }
    for (Row row : formulation.rlt.equations) {
      lock(row, 0);
    }
    for (int column = lower.length - 1; column >= formulation.variables(); column--) {
      for (int sign = 1; sign >= -1; sign -= 2) {
        if ((sign > 0 ? needsBelow : needsAbove).get(column) && !isObjective(formulation, column)) {
          Row sum = formulation.sums[column];
          if (sum != null) {
            lock(sum, sign);
          } else {
            choose(formulation.handlers[column], sign, lower, upper);
          }
        }
      }
    }
    for (Term term : formulation.terms()) {
      if (term instanceof NormShareTerm && needsBelow.get(term.second.column)) {
        below.add(term);
      }
    }
    Collections.reverse(below);
    Collections.reverse(above);
  }

  /** The handlers that must estimate their columns times the sign from below. */
  List<NonlinearHandler> handlers(int sign) {
    return sign > 0 ? below : above;
  }

  /** The arguments of the sides that are not convex, by decreasing number of uses. */
  int[] nonconvexArguments(int columns) {
    int[] uses = new int[columns];
    for (int sign = 1; sign >= -1; sign -= 2) {
      for (NonlinearHandler handler : handlers(sign)) {
        for (Argument argument : handler.arguments()) {
          uses[argument.column] += handler.isConvex(sign) ? 0 : 1;
        }
      }
    }
    long[] keys = new long[columns];
    int count = 0;
    for (int column = 0; column < columns; column++) {
      if (uses[column] > 0) {
        keys[count++] = (long) -uses[column] << 32 | column;
      }
    }
    Arrays.sort(keys, 0, count);
    int[] arguments = new int[count];
    for (int k = 0; k < count; k++) {
      arguments[k] = (int) keys[k];
    }
    return arguments;
  }

  /** The handler that makes all others of its column needless on a side; null if there is none. */
  static @Nullable NonlinearHandler convex(NonlinearHandler[] handlers, int sign) {
    for (int h = handlers.length - 1; h >= 0; h--) {
      if (handlers[h].isConvex(sign)) {
        return handlers[h];
      }
    }
    return null;
  }

  private static boolean isObjective(ExtendedFormulation formulation, int column) {
    return column >= formulation.objectiveColumn(0);
  }

  private void choose(NonlinearHandler[] handlers, int sign, double[] lower, double[] upper) {
    NonlinearHandler convex = convex(handlers, sign);
    boolean replaced = convex == null && handlers[handlers.length - 1].replacesTerm();
    for (NonlinearHandler handler : convex == null ? handlers : new NonlinearHandler[] {convex}) {
      if (!handler.estimates(sign) || (handler == handlers[0] && replaced)) {
        continue;
      }
      handlers(sign).add(handler);
      Argument[] arguments = handler.arguments();
      for (int k = 0; k < arguments.length; k++) {
        int direction = handler.monotonicity(k, lower, upper) * arguments[k].direction();
        lock(arguments[k].column, sign * direction);
      }
    }
  }

  private void lock(Row row, int sign) {
    for (int k = 0; k < row.size(); k++) {
      // A coefficient of unknown sign is a rounding error.
      if (row.low(k) >= 0 || row.high(k) <= 0) {
        lock(row.column(k), row.low(k) >= 0 ? sign : -sign);
      }
    }
  }

  /** Locks both sides if the sign is zero. */
  private void lock(int column, int sign) {
    if (sign >= 0) {
      needsBelow.set(column);
    }
    if (sign <= 0) {
      needsAbove.set(column);
    }
  }
}
