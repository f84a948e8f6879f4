package io.certifront.prover.lp.program;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.search.ProverContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;

/**
 * Adds up definitions of sums in exact fractions, for where a rounding error would meet an
 * unbounded node. It corrects the multipliers by sparse elimination, so that such nodes cancel.
 */
final class ExactCombination {
  private static final int MAX_ROUNDS = 6;
  private static final int FRACTION_WORK = 1500;
  private static final long MAX_WORK = 200_000_000;

  /** The key of an equation's constant. */
  private static final int CONSTANT = -1;

  private record Pivot(int sum, Map<Integer, Fraction> equation) {}

  private final ProverContext context;
  private final Proof proof;
  private final Map<Integer, Fraction> multipliers = new TreeMap<>();

  /** The sums whose multipliers may change. */
  private final List<Integer> adjustable = new ArrayList<>();

  ExactCombination(ProverContext context) {
    this.context = context;
    proof = context.proof();
  }

  void add(int sum, double multiplier, boolean isAdjustable) {
    multipliers.put(sum, Fraction.of(multiplier));
    if (isAdjustable) {
      adjustable.add(sum);
    }
  }

  /**
   * Narrows the targets by a combination in which no other term is unbounded from above. Returns
   * false if it finds none.
   */
  boolean narrow(IntPredicate isTarget) {
    Set<Integer> cancelled = new TreeSet<>();
    try {
      for (int round = 0; round < MAX_ROUNDS; round++) {
        Map<Integer, Fraction> total = total();
        List<Integer> unbounded =
            total.keySet().stream()
                .filter(
                    node ->
                        node != CONSTANT
                            && !isTarget.test(node)
                            && isUnbounded(node, at(total, node)))
                .toList();
        if (total.isEmpty()) {
          return false;
        } else if (unbounded.isEmpty()) {
          write(total);
          return true;
        } else if (!cancelled.addAll(unbounded) || !correct(total, cancelled)) {
          return false;
        }
      }
      return false;
    } catch (ArithmeticException tooLargeOrIrrational) {
      return false;
    }
  }

  private boolean isUnbounded(int node, Fraction coefficient) {
    return Double.isInfinite(
        coefficient.signum() > 0 ? proof.range(node).hi() : proof.range(node).lo());
  }

  private boolean correct(Map<Integer, Fraction> total, Set<Integer> cancelled) {
    Map<Integer, Map<Integer, Fraction>> byNode = new TreeMap<>();
    for (int node : cancelled) {
      byNode.put(node, new TreeMap<>(Map.of(CONSTANT, total.getOrDefault(node, Fraction.ZERO))));
    }
    for (int sum : adjustable) {
      definition(sum)
          .forEach(
              (node, coefficient) -> {
                Map<Integer, Fraction> equation = byNode.get(node);
                if (equation != null) {
                  equation.put(sum, coefficient);
                }
              });
    }
    List<Map<Integer, Fraction>> equations = new ArrayList<>(byNode.values());
    Deque<Pivot> pivots = new ArrayDeque<>();
    WorkCounter counter = context.counter();
    long limit = counter.work() + MAX_WORK;
    while (!equations.isEmpty()) {
      counter.add(20L * equations.size());
      equations.sort(Comparator.comparingInt(equation -> -equation.size()));
      Map<Integer, Fraction> equation = equations.remove(equations.size() - 1);
      int sum = choosePivot(equation);
      if (counter.work() > limit || counter.isStopped()) {
        return false;
      } else if (sum != CONSTANT) {
        pivots.push(new Pivot(sum, equation));
        for (Map<Integer, Fraction> other : equations) {
          if (other.containsKey(sum)) {
            addTo(other, equation, at(other, sum).divide(at(equation, sum)).negate());
          }
        }
      }
    }
    Map<Integer, Fraction> changes = new HashMap<>(Map.of(CONSTANT, Fraction.ONE));
    for (Pivot pivot : pivots) {
      Fraction rest = Fraction.ZERO;
      for (Map.Entry<Integer, Fraction> entry : pivot.equation().entrySet()) {
        rest = rest.add(entry.getValue().multiply(at(changes, entry.getKey())));
      }
      Fraction change = rest.negate().divide(at(pivot.equation(), pivot.sum()));
      changes.put(pivot.sum(), change);
      multipliers.merge(pivot.sum(), change, Fraction::add);
    }
    return true;
  }

  /** The sum whose multiplier changes least, relative to its size. */
  private int choosePivot(Map<Integer, Fraction> equation) {
    int best = CONSTANT;
    double bestSize = -1;
    for (Map.Entry<Integer, Fraction> entry : equation.entrySet()) {
      double size =
          (at(multipliers, entry.getKey()).enclosure().magnitude() + 1e-30)
              * entry.getValue().enclosure().magnitude();
      if (entry.getKey() != CONSTANT && size > bestSize) {
        best = entry.getKey();
        bestSize = size;
      }
    }
    return best;
  }

  /** The total is zero, which multiplying it out shows. */
  private void write(Map<Integer, Fraction> total) {
    Fraction constant = at(total, CONSTANT);
    total.remove(CONSTANT);
    int sum =
        context
            .writer()
            .define(
                new Node.Sum(
                    Constant.of(constant),
                    total.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    total.values().stream().map(Constant::of).toArray(Constant[]::new)));
    Set<Integer> kept = new TreeSet<>(total.keySet());
    multipliers
        .keySet()
        .forEach(node -> Arrays.stream(proof.node(node).operands()).forEach(kept::add));
    kept.removeAll(multipliers.keySet());
    context.writer().expand(sum, kept.stream().mapToInt(Integer::intValue).toArray());
    context.writer().narrow(sum);
  }

  private Map<Integer, Fraction> total() {
    Map<Integer, Fraction> total = new TreeMap<>();
    multipliers.forEach((sum, multiplier) -> addTo(total, definition(sum), multiplier));
    return total;
  }

  /** Its constant and terms, less itself. */
  private Map<Integer, Fraction> definition(int number) {
    Node.Sum sum = (Node.Sum) proof.node(number);
    Map<Integer, Fraction> terms =
        new TreeMap<>(Map.of(number, Fraction.of(-1), CONSTANT, exactly(sum.constant())));
    for (int k = 0; k < sum.operands().length; k++) {
      terms.merge(sum.operands()[k], exactly(sum.coefficients()[k]), Fraction::add);
    }
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    return terms;
  }

  private void addTo(Map<Integer, Fraction> total, Map<Integer, Fraction> terms, Fraction factor) {
    context.counter().add((long) FRACTION_WORK * terms.size());
    terms.forEach(
        (key, value) -> {
          if (total.merge(key, value.multiply(factor), Fraction::add).signum() == 0) {
            total.remove(key);
          }
        });
  }

  private static Fraction at(Map<Integer, Fraction> terms, int key) {
    return terms.getOrDefault(key, Fraction.ZERO);
  }

  private static Fraction exactly(Constant constant) {
    Fraction value = constant.exact();
    if (value == null) {
      throw new ArithmeticException(constant + " is no fraction");
    }
    return value;
  }
}
