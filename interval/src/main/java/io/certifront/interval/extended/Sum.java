package io.certifront.interval.extended;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.Coefficient;
import io.certifront.interval.lp.RowBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A linear combination of columns plus a constant, used while a formulation is built. */
final class Sum {
  final TreeMap<Integer, Coefficient> entries = new TreeMap<>();
  Coefficient constant = Coefficient.ZERO;

  static Sum of(int column) {
    return new Sum().add(column, Coefficient.ONE);
  }

  static Sum of(Coefficient constant) {
    return new Sum().addConstant(constant);
  }

  Sum add(int column, Coefficient coefficient) {
    Coefficient old = entries.get(column);
    Coefficient total = old == null ? coefficient : old.add(coefficient);
    if (total.isZero()) {
      entries.remove(column);
    } else {
      entries.put(column, total);
    }
    return this;
  }

  /** Adds a multiple of another sum. */
  Sum add(Sum other, Coefficient factor) {
    for (Map.Entry<Integer, Coefficient> entry : other.entries.entrySet()) {
      add(entry.getKey(), entry.getValue().multiply(factor));
    }
    return other.constant.isZero() ? this : addConstant(factor.multiply(other.constant));
  }

  Sum addConstant(Coefficient value) {
    constant = constant.add(value);
    return this;
  }

  /** A new sum. */
  Sum times(Coefficient factor) {
    return new Sum().add(this, factor);
  }

  int size() {
    return entries.size();
  }

  boolean isConstant() {
    return entries.isEmpty();
  }

  int firstColumn() {
    return entries.firstKey();
  }

  Coefficient firstCoefficient() {
    return entries.firstEntry().getValue();
  }

  /** Equal for equal linear parts. Null unless every coefficient is exact. */
  @Nullable List<Object> key() {
    List<Object> key = new ArrayList<>(2 * size());
    for (Map.Entry<Integer, Coefficient> entry : entries.entrySet()) {
      if (!entry.getValue().isExact()) {
        return null;
      }
      key.add(entry.getKey());
      key.add(entry.getValue().exact());
    }
    return key;
  }

  /** One operand for each entry, of which the first takes the constant. */
  Argument[] toArguments() {
    List<Argument> arguments = new ArrayList<>();
    for (Map.Entry<Integer, Coefficient> entry : entries.entrySet()) {
      Coefficient offset = arguments.isEmpty() ? constant : Coefficient.ZERO;
      arguments.add(new Argument(entry.getKey(), entry.getValue(), offset));
    }
    return arguments.toArray(new Argument[0]);
  }

  /** Adds the sum to a row that is being built. */
  RowBuilder addTo(RowBuilder row) {
    for (Map.Entry<Integer, Coefficient> entry : entries.entrySet()) {
      Interval coefficient = entry.getValue().enclosure();
      row.add(entry.getKey(), coefficient.lo, coefficient.hi);
    }
    return row.addConstant(constant.enclosure().lo, constant.enclosure().hi);
  }
}
