package io.certifront.core.model;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.rewrite.NodeRanges;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import io.certifront.core.work.StopSignal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its {@link ConvexKinkDetector} made smooth: each becomes a new variable that is at
 * least each of its pieces. The new variables and constraints follow the old. Any feasible design,
 * with the kinks' own values, is feasible here and gives every old function the same value.
 */
public final class EpigraphReformulation {

  public final CompiledProblem smooth;

  /** The old problem's variables give the new ones' values on this tape, in these slots. */
  public final Tape auxiliaryTape;

  public final int[] auxiliarySlots;

  /** The constraints of kink k are the functions from entry k up to the next. */
  public final int[] firstRows;

  private EpigraphReformulation(
      CompiledProblem problem,
      ExpressionBuilder builder,
      NodeRanges ranges,
      List<ConvexKinkDetector.Kink> kinks,
      StopSignal stop) {
    ExpressionGraph graph = builder.graph();
    Model model = problem.model;
    int[] tops =
        kinks.stream()
            .mapToInt(kink -> kink.sign() > 0 ? kink.node() : builder.neg(kink.node()))
            .toArray();
    TapeCompiler compiler = new TapeCompiler(graph, problem.variables.length);
    auxiliaryTape = compiler.compile(tops, new int[0], new int[0]);
    auxiliarySlots = compiler.slots(tops);

    List<Variable> variables = new ArrayList<>(model.variables());
    Arrays.stream(tops).forEach(top -> variables.add(around(ranges.of(top))));
    int[] images = substitute(builder, kinks, problem.variables.length);
    List<Constraint> constraints = new ArrayList<>();
    model
        .constraints()
        .forEach(c -> constraints.add(new Constraint(c.name(), images[c.node()], c.equality())));
    firstRows = new int[kinks.size() + 1];
    firstRows[0] = problem.functions;
    for (int k = 0; k < kinks.size(); k++) {
      int height = graph.variable(problem.variables.length + k);
      for (int piece : kinks.get(k).pieces()) {
        constraints.add(new Constraint("piece", builder.sub(images[piece], height), false));
      }
      firstRows[k + 1] = problem.objectives + constraints.size();
    }
    List<MinimizedObjective> objectives =
        model.objectives().stream()
            .map(
                minimized ->
                    new MinimizedObjective(minimized.objective(), images[minimized.node()]))
            .toList();
    smooth =
        new CompiledProblem(
            model.derive(graph, variables, objectives, constraints),
            problem.equalityTolerance,
            stop);
  }

  /** Null if there is no such kink, if there are too many, or once stopped. */
  static @Nullable EpigraphReformulation of(CompiledProblem problem, StopSignal stop) {
    ExpressionGraph source = problem.model.graph();
    if (IntStream.range(0, source.size())
        .allMatch(node -> ConvexKinkDetector.signOf(source, node) == 0)) {
      return null;
    }
    ExpressionBuilder builder = new ExpressionBuilder(source.copy());
    NodeRanges ranges = new NodeRanges(builder.graph(), problem.domain());
    List<ConvexKinkDetector.Kink> kinks = ConvexKinkDetector.of(problem.model, builder, ranges);
    return kinks.isEmpty() || stop.isStopped()
        ? null
        : new EpigraphReformulation(problem, builder, ranges, kinks, stop);
  }

  /** Writes a design, followed by its kinks' values. The evaluator runs {@link #auxiliaryTape}. */
  public void lift(double[] x, PointEvaluator evaluator, double[] lifted) {
    evaluator.evaluate(x);
    System.arraycopy(x, 0, lifted, 0, auxiliaryTape.variables);
    for (int k = 0; k < auxiliarySlots.length; k++) {
      lifted[auxiliaryTape.variables + k] = evaluator.values[auxiliarySlots[k]];
    }
  }

  /** Each node, with the new variables in the place of the kinks. */
  private static int[] substitute(
      ExpressionBuilder builder, List<ConvexKinkDetector.Kink> kinks, int firstVariable) {
    ExpressionGraph graph = builder.graph();
    int[] images = IntStream.range(0, graph.size()).toArray();
    for (int k = 0; k < kinks.size(); k++) {
      int height = graph.variable(firstVariable + k);
      images[kinks.get(k).node()] = kinks.get(k).sign() > 0 ? height : builder.neg(height);
    }
    for (int node = 0; node < images.length; node++) {
      if (images[node] == node && !graph.op(node).isLeaf()) {
        int a = graph.left(node);
        int b = graph.right(node);
        images[node] =
            images[a] == a && images[b] == b ? node : builder.repeat(node, images[a], images[b]);
      }
    }
    return images;
  }

  /** With room below, so that the pieces hold it and not its bound. */
  private static Variable around(Interval range) {
    double low = range.lo - 0.1 * Math.min(range.hi - range.lo, 1 + Math.abs(range.lo));
    low = Double.isFinite(low) ? low : NEGATIVE_INFINITY;
    return new Variable("kink", low, low, range.hi, range.hi, false, null, null, "");
  }
}
