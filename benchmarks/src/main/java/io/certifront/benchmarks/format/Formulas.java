package io.certifront.benchmarks.format;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Writes expressions as text, all in brackets, since each peer groups some operators its own way.
 */
abstract class Formulas {
  private static final double MAX_OPERATIONS = 2e6;

  final ExpressionGraph graph;
  private final int[] roots;

  Formulas(Model model) {
    graph = model.graph();
    roots =
        IntStream.concat(
                model.objectives().stream().mapToInt(MinimizedObjective::node),
                model.constraints().stream().mapToInt(Constraint::node))
            .toArray();
  }

  /** A node's text, in which an Integer is an operand; empty if the format lacks its function. */
  abstract List<Object> pieces(int node);

  /** Why the problem cannot be written. Nested definitions can make the text exponentially long. */
  final Optional<String> obstacle() {
    double[] sizes = new double[graph.size()];
    for (int node = 0; node < sizes.length; node++) {
      List<Object> pieces = pieces(node);
      sizes[node] = pieces.isEmpty() ? Double.NaN : 1;
      for (Object piece : pieces) {
        sizes[node] += piece instanceof Integer operand ? sizes[operand] : 0;
      }
    }
    double total = Arrays.stream(roots).mapToDouble(root -> sizes[root]).sum();
    if (Double.isNaN(total)) {
      return Optional.of("a function that it lacks");
    }
    return total > MAX_OPERATIONS ? Optional.of("too long in its format") : Optional.empty();
  }

  /** Without recursion: a long sum is a deep chain. */
  final String write(int root) {
    StringBuilder text = new StringBuilder();
    Deque<Object> stack = new ArrayDeque<>(List.of(root));
    while (!stack.isEmpty()) {
      Object next = stack.pop();
      if (next instanceof Integer node) {
        List<Object> pieces = pieces(node);
        for (int i = pieces.size() - 1; i >= 0; i--) {
          stack.push(pieces.get(i));
        }
      } else {
        text.append(next);
      }
    }
    return text.toString();
  }

  static String variable(int index) {
    return "x" + (index + 1);
  }

  static String lowerCase(Object value) {
    return value.toString().toLowerCase(Locale.ROOT);
  }
}
