package io.certifront.cooperation.decide;

import static io.certifront.core.arithmetic.Rounding.subDown;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.derived.AuxiliarySolver;
import io.certifront.cooperation.derived.DerivedModel;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import io.certifront.core.result.RunResult;
import io.certifront.core.rewrite.NodeRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Maximises each function of a problem over the deviations around one design. */
final class WorstCaseSolver {
  private static final long MAX_NODES = 50_000;

  private final Uncertainty uncertainty;
  private final Model model;
  private final AuxiliarySolver solver;

  /** Its variables are the model's, which the design fixes, and then the deviations' shares. */
  private final DerivedModel derived;

  private final int firstShare;
  private final double[] box;
  private final int[] functions;
  private final NodeRanges ranges;

  /** The nodes that depend on a share. */
  private final BitSet deviating = new BitSet();

  private final List<WorstCase.Case> critical = new ArrayList<>();
  private boolean undecided;

  private WorstCaseSolver(Uncertainty uncertainty, Design design, AuxiliarySolver solver) {
    this.uncertainty = uncertainty;
    this.solver = solver;
    model = uncertainty.model();
    derived = new DerivedModel(model);
    firstShare = model.variables().size();
    box = Arrays.copyOf(design.box(), 2 * (firstShare + uncertainty.deviations().size()));
    for (int i = 0; 2 * i < box.length; i++) {
      if (i >= firstShare) {
        box[2 * i] = -1;
        box[2 * i + 1] = 1;
        derived.variables.add(DerivedModel.variable("share", -1, 1, false));
      } else {
        // An exact value takes its variable's place, which leaves nothing to search there.
        box[2 * i + 1] = design.exact()[i] == null ? box[2 * i + 1] : box[2 * i];
        derived.variables.set(i, DerivedModel.variable("fixed", box[2 * i], box[2 * i + 1], false));
      }
    }
    int[] roots =
        IntStream.concat(
                model.objectives().stream().mapToInt(MinimizedObjective::node),
                model.constraints().stream().mapToInt(Constraint::node))
            .toArray();
    functions = deviate(roots, design);
    ranges = new NodeRanges(derived.graph, box);
    ExpressionGraph graph = derived.graph;
    for (int node : new SubexpressionFinder(graph).from(functions)) {
      deviating.set(
          node,
          graph.op(node) == Op.VARIABLE
              ? graph.left(node) >= firstShare
              : !graph.isConstant(node)
                  && (deviating.get(graph.left(node)) || deviating.get(graph.right(node))));
    }
  }

  /** Null if a deviation takes a variable past bounds that the model's graph rests on. */
  static @Nullable WorstCase solve(Uncertainty uncertainty, Design design, AuxiliarySolver solver) {
    Design padded = design.resized(uncertainty.model().variables().size());
    WorstCaseSolver analysis = new WorstCaseSolver(uncertainty, padded, solver);
    return analysis.staysConfined(padded) ? analysis.solve() : null;
  }

  private int[] deviate(int[] roots, Design design) {
    return uncertainty.deviate(
        derived,
        roots,
        i -> {
          Rational exact = design.exact()[i];
          return exact == null ? derived.graph.variable(i) : derived.graph.constant(exact);
        },
        d -> derived.graph.variable(firstShare + d));
  }

  private boolean staysConfined(Design design) {
    for (Uncertainty.Deviation deviation : uncertainty.confined()) {
      Variable variable = model.variables().get(deviation.index());
      Interval range =
          ranges.of(deviate(new int[] {derived.graph.variable(deviation.index())}, design)[0]);
      if (range.lo < variable.outerLo() || range.hi > variable.outerHi()) {
        return false;
      }
    }
    return true;
  }

  private WorstCase solve() {
    Map<String, Double> worst = new LinkedHashMap<>();
    int objectives = model.objectives().size();
    for (int f = 0; f < objectives; f++) {
      double largest = isDefined(f) ? largest(f, 1, POSITIVE_INFINITY) : POSITIVE_INFINITY;
      worst.put(name(f), model.objectives().get(f).sign() * largest + 0.0);
    }
    for (int f = objectives; f < functions.length; f++) {
      // A constraint may have an objective's name.
      String name = worst.containsKey(name(f)) ? name(f) + " (constraint)" : name(f);
      worst.put(name, isDefined(f) ? leastSlack(f) + 0.0 : NEGATIVE_INFINITY);
    }
    boolean fails = critical.stream().anyMatch(WorstCase.Case::fails);
    return new WorstCase(worst, fails ? Boolean.FALSE : undecided ? null : Boolean.TRUE, critical);
  }

  private double leastSlack(int f) {
    boolean equality = model.constraints().get(f - model.objectives().size()).equality();
    double limit = equality ? solver.equalityTolerance() : 0;
    double largest =
        Math.max(largest(f, 1, limit), equality ? largest(f, -1, limit) : NEGATIVE_INFINITY);
    double slack = subDown(limit > 0 ? Math.nextDown(limit) : 0, largest);
    if (!deviates(f)) {
      // It holds as it did when the design was certified.
      return Math.max(0, slack);
    }
    undecided |= slack < 0;
    return slack;
  }

  /**
   * An upper bound on {@code sign * function}. If that is past a limit, it notes the worst case.
   */
  private double largest(int f, int sign, double limit) {
    int node = derived.builder.mul(derived.builder.number(sign), functions[f]);
    double largest = ranges.of(node).hi;
    if (!deviates(f) || solver.isStopped()) {
      return largest;
    }
    double width = width(f);
    Overrides precise =
        Overrides.NONE.with(
            options -> options.nodeLimit(MAX_NODES).relative(1e-8).absolute(1e-8 * width));
    RunResult solved =
        solver.solve(derived.minimizing(derived.builder.neg(node)), precise, List.of());
    largest = solved.bound().isEmpty() ? largest : Math.min(largest, -solved.bound().get(0)[0]);
    if (largest > limit && !solved.points().isEmpty()) {
      double[] x = solved.points().get(0).x();
      double least =
          new NodeRanges(derived.graph, DomainCheck.atShares(box, firstShare, x)).of(node).lo;
      note(f, sign, least > (limit > 0 ? Math.nextUp(limit) : 0), x);
    }
    return largest;
  }

  private boolean isDefined(int f) {
    if (ranges.isDefined(functions[f]) || !deviates(f)) {
      return true;
    }
    DomainCheck check = new DomainCheck(derived.graph, functions[f], box, firstShare);
    if (check.prove(solver)) {
      return true;
    }
    double[] undefined = check.counterexample();
    if (undefined == null) {
      undecided = true;
    } else {
      note(f, 0, true, undefined);
    }
    return false;
  }

  private void note(int f, int sign, boolean fails, double[] x) {
    List<Double> shares = Arrays.stream(x, firstShare, x.length).boxed().toList();
    BitSet used = DerivedModel.variablesOf(derived.graph, functions[f]);
    Map<String, String> offsets = new LinkedHashMap<>();
    for (int d = 0; d < shares.size(); d++) {
      Allowance allowance = uncertainty.deviations().get(d).allowance();
      if (used.get(firstShare + d)) {
        offsets.put(allowance.name(), allowance.times(shares.get(d)));
      }
    }
    critical.add(new WorstCase.Case(name(f), f, sign, fails, width(f), shares, offsets));
  }

  private boolean deviates(int f) {
    return deviating.get(functions[f]);
  }

  private double width(int f) {
    double width = ranges.of(functions[f]).hi - ranges.of(functions[f]).lo;
    return width < POSITIVE_INFINITY ? width : 1;
  }

  private String name(int f) {
    int objectives = model.objectives().size();
    return f < objectives
        ? model.objectives().get(f).objective().name()
        : model.constraints().get(f - objectives).name();
  }
}
