package io.certifront.prover;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Unary;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.Coefficient;
import io.certifront.core.expression.EqualForms;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.PiecewiseLinear;
import io.certifront.core.expression.UnaryFunction;
import io.certifront.core.model.Catalogue;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.prover.log.NodeText;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * States a model, as it was read, in a certificate's terms. The only change is that a chain of
 * additions and constant factors becomes one sum, in exact fractions.
 */
public final class ProblemTranslation {
  private final Model model;
  private final ExpressionGraph graph;
  private final StringBuilder text = new StringBuilder();

  /** How often each node of the graph is used. */
  private final int[] uses;

  /** The nodes that get a line of their own, rather than being a part of a sum. */
  private final BitSet stated = new BitSet();

  private final int[] numbers;
  private int count;

  private ProblemTranslation(Model model) {
    this.model = model;
    graph = model.graph();
    uses = new int[graph.size()];
    numbers = new int[graph.size()];
  }

  /** The problem section of a certificate. */
  public static String text(Model model, double equalityTolerance) {
    return new ProblemTranslation(model.written()).write(equalityTolerance);
  }

  /** The problem as the checker reads it. Variable i of the model is node i. */
  public static Problem problem(Model model, double equalityTolerance) {
    try {
      return Problem.read(new Lines(new StringReader(text(model, equalityTolerance))));
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private String write(double equalityTolerance) {
    text.append("problem ").append(NodeText.name(model.name())).append('\n');
    for (Variable variable : model.variables()) {
      NodeText.append(text, count++, variable(variable));
    }
    findStatedNodes();
    for (int node = stated.nextSetBit(0); node >= 0; node = stated.nextSetBit(node + 1)) {
      if (graph.op(node) == Op.VARIABLE) {
        numbers[node] = graph.left(node);
      } else {
        numbers[node] = count;
        NodeText.append(text, count++, isLinear(node) ? sum(node) : nonlinear(node));
      }
    }
    for (MinimizedObjective objective : model.objectives()) {
      text.append("objective ").append(NodeText.name(objective.objective().name()));
      text.append(objective.sign() > 0 ? " minimize " : " maximize ");
      text.append(numbers[objective.node()]).append('\n');
    }
    for (Constraint constraint : model.constraints()) {
      text.append("constraint ").append(NodeText.name(constraint.name()));
      text.append(constraint.equality() ? " = " : " <= ");
      text.append(numbers[constraint.node()]).append('\n');
    }
    return text + "equality-tolerance " + Constant.format(equalityTolerance) + "\n";
  }

  /** A sum that several nodes use stays a node, so that the text is no longer than the graph. */
  private void findStatedNodes() {
    model.objectives().forEach(objective -> stated.set(objective.node()));
    model.constraints().forEach(constraint -> stated.set(constraint.node()));
    for (int node = graph.size() - 1; node >= 0; node--) {
      if (!stated.get(node) && uses[node] == 0) {
        continue;
      }
      if (!isLinear(node) || (uses[node] > 1 && hasTwoTerms(node))) {
        stated.set(node);
      }
      if (!graph.op(node).isLeaf()) {
        use(graph.left(node), node);
        if (graph.op(node) != Op.APPLY && graph.op(node) != Op.SQR && graph.op(node) != Op.NEG) {
          use(graph.right(node), node);
        }
      }
    }
  }

  private void use(int operand, int user) {
    uses[operand] += stated.get(user) ? 1 : uses[user];
    if (!isLinear(user)) {
      stated.set(operand);
    }
  }

  private boolean hasTwoTerms(int node) {
    return graph.op(node) == Op.ADD || graph.op(node) == Op.SUB;
  }

  private boolean isLinear(int node) {
    return switch (graph.op(node)) {
      case ADD, SUB, NEG -> true;
      case CONSTANT -> graph.rational(node) != null;
      case MUL -> graph.rational(graph.left(node)) != null;
      case APPLY -> graph.function(node) == EqualForms.IDENTITY;
      default -> false;
    };
  }

  /** A term that cancels stays with the coefficient 0. */
  private Node sum(int root) {
    // All users of a node are larger than it, so the largest pending node has its whole weight.
    TreeMap<Integer, Rational> pending = new TreeMap<>(Map.of(root, Rational.ONE));
    TreeMap<Integer, Rational> terms = new TreeMap<>();
    Rational constant = Rational.ZERO;
    while (!pending.isEmpty()) {
      Map.Entry<Integer, Rational> next = pending.pollLastEntry();
      int node = next.getKey();
      Rational weight = next.getValue();
      Rational value = graph.rational(node);
      if (value != null) {
        constant = constant.add(weight.multiply(value));
      } else if (node != root && stated.get(node)) {
        terms.put(numbers[node], weight);
      } else if (graph.op(node) == Op.MUL) {
        Rational factor = Objects.requireNonNull(graph.rational(graph.left(node)));
        pending.merge(graph.right(node), weight.multiply(factor), Rational::add);
      } else {
        pending.merge(
            graph.left(node), graph.op(node) == Op.NEG ? weight.negate() : weight, Rational::add);
        if (hasTwoTerms(node)) {
          pending.merge(
              graph.right(node),
              graph.op(node) == Op.SUB ? weight.negate() : weight,
              Rational::add);
        }
      }
    }
    int[] operands = new int[terms.size()];
    Constant[] coefficients = new Constant[terms.size()];
    for (int k = 0; k < operands.length; k++) {
      Map.Entry<Integer, Rational> term = terms.pollFirstEntry();
      operands[k] = term.getKey();
      coefficients[k] = exactly(term.getValue());
    }
    return new Node.Sum(exactly(constant), operands, coefficients);
  }

  private Node nonlinear(int node) {
    int left = numbers[graph.left(node)];
    int right = numbers[graph.right(node)];
    return switch (graph.op(node)) {
      case CONSTANT -> new Node.Sum(Constant.parse("pi"), new int[0], new Constant[0]);
      case SQR -> new Node.Function(Unary.parse(List.of("power", "2")), left);
      case APPLY -> new Node.Function(Unary.parse(functionWords(node)), left);
      case MUL -> new Node.Operation(Binary.MULTIPLY, left, right);
      case DIV -> new Node.Operation(Binary.DIVIDE, left, right);
      default -> new Node.Operation(Binary.valueOf(graph.op(node).name()), left, right);
    };
  }

  private List<String> functionWords(int node) {
    UnaryFunction function = graph.function(node);
    List<String> words = new ArrayList<>();
    if (function instanceof io.certifront.core.expression.IntegerPower power) {
      words.addAll(List.of("power", Integer.toString(power.n())));
    } else if (function instanceof io.certifront.core.expression.RealPower power) {
      Rational exponent = graph.rational(graph.right(node));
      words.addAll(
          List.of(
              "real-power", constant(exponent, power.exponentLo(), power.exponentHi()).toString()));
    } else if (function instanceof PiecewiseLinear table) {
      words.add("table");
      for (Coefficient value : table.coordinates()) {
        words.add(
            constant(
                    value.isExact() ? value.exact() : null,
                    value.enclosure().lo,
                    value.enclosure().hi)
                .toString());
      }
    } else {
      words.add(
          function == BuiltinFunction.ENTROPY
              ? "xlogx"
              : ((Enum<?>) function).name().toLowerCase(Locale.ROOT));
    }
    return words;
  }

  private static Node variable(Variable variable) {
    List<Constant> values = new ArrayList<>();
    Catalogue catalogue = variable.catalogue();
    if (catalogue != null) {
      for (Catalogue.Entry entry : catalogue.entries()) {
        values.add(constant(entry.exact(), entry.enclosure().low(), entry.enclosure().high()));
      }
    }
    return new Node.Variable(
        variable.name(),
        variable.integer(),
        constant(variable.exactLo(), variable.outerLo(), variable.innerLo()),
        constant(variable.exactHi(), variable.innerHi(), variable.outerHi()),
        values);
  }

  private static Constant constant(@Nullable Rational exact, double lo, double hi) {
    if (exact != null) {
      return exactly(exact);
    }
    return Constant.parse(
        lo == hi ? Constant.format(lo) : Constant.format(lo) + "~" + Constant.format(hi));
  }

  private static Constant exactly(Rational value) {
    return Constant.parse(value.toString());
  }
}
