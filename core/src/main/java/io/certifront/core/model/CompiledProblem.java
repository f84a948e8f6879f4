package io.certifront.core.model;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.expression.Differentiator;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.rewrite.Rewriter;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import io.certifront.core.work.StopSignal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem on one tape with its derivatives, shared by all threads. Its <em>functions</em> are the
 * minimised objectives followed by the constraints. The arrays are not to be changed.
 *
 * <p>A box is a flat array: variable i ranges from {@code box[2i]} to {@code box[2i + 1]}.
 */
public final class CompiledProblem {
  /** Derivatives are left out where building them would visit more nodes than this. */
  private static final long MAX_GRADIENT_STEPS = 3_000_000;

  private static final long MAX_HESSIAN_STEPS = 500_000;

  /** Past this many variables both limits grow in proportion, so sparse problems keep theirs. */
  private static final int VARIABLES_PER_LIMIT = 12_500;

  public final Model model;
  public final Variable[] variables;
  public final int objectives;
  public final int functions;
  public final double equalityTolerance;
  public final Tape tape;

  /** The slot of each function. */
  public final int[] roots;

  /** The slots that each function uses, in increasing order; empty without gradients. */
  public final int[][] supports;

  /** For each function, the variables that it has a partial derivative in. */
  public final int[][] gradientVariables;

  /** The slots of those derivatives. */
  public final int[][] gradientSlots;

  /** For each function, triples (i, j, slot) of its second derivatives with j at most i. */
  public final int[][] hessians;

  public final boolean hasGradients;
  public final boolean hasHessians;

  private final boolean[] equalities;
  private final StopSignal stop;
  private @Nullable EpigraphReformulation epigraph;
  private boolean epigraphIsBuilt;

  public CompiledProblem(Model model, double equalityTolerance) {
    this(model, equalityTolerance, StopSignal.NEVER);
  }

  /**
   * Once the signal comes, the rewriting and the derivatives of a large problem are left out. What
   * is returned is still true, but too weak to use in another run.
   */
  public CompiledProblem(Model model, double equalityTolerance, StopSignal stop) {
    this(model, equalityTolerance, true, stop);
  }

  /**
   * Without the rewriting, which narrows ranges on wide boxes but may cancel digits on the tiny
   * ones of a trace.
   */
  public static CompiledProblem asWritten(Model model) {
    return asWritten(model, StopSignal.NEVER);
  }

  public static CompiledProblem asWritten(Model model, StopSignal stop) {
    return new CompiledProblem(model, 0, false, stop);
  }

  private CompiledProblem(
      Model model, double equalityTolerance, boolean rewrites, StopSignal stop) {
    this.stop = stop;
    this.model = model;
    this.equalityTolerance = equalityTolerance;
    variables = model.variables().toArray(new Variable[0]);
    objectives = model.objectives().size();
    functions = objectives + model.constraints().size();
    int[] nodes = new int[functions];
    equalities = new boolean[functions];
    for (int f = 0; f < functions; f++) {
      equalities[f] = f >= objectives && constraint(f).equality();
      nodes[f] = f < objectives ? model.objectives().get(f).node() : constraint(f).node();
    }

    ExpressionGraph graph = model.graph().copy();
    for (int f = objectives; rewrites && f < functions; f++) {
      nodes[f] = isExactEquality(f) ? MultipleRoots.simplify(graph, nodes[f]) : nodes[f];
    }
    nodes = rewrites ? Rewriter.rewrite(graph, nodes, domain(), stop) : nodes;
    Differentiator differentiator = new Differentiator(graph, stop);
    long growth = 1L + variables.length / VARIABLES_PER_LIMIT;
    SparseGradients first = SparseGradients.of(differentiator, nodes, growth * MAX_GRADIENT_STEPS);
    int[] firstNodes = first.allNodes();
    SparseGradients second =
        SparseGradients.of(
            differentiator, firstNodes, differentiator.steps() + growth * MAX_HESSIAN_STEPS);
    if (differentiator.steps() > MAX_HESSIAN_STEPS && stop.isStopped()) {
      // Laying so many derivatives out would delay the end of the run.
      first = SparseGradients.none(nodes.length);
      firstNodes = first.allNodes();
      second = SparseGradients.none(0);
    }

    TapeCompiler compiler = new TapeCompiler(graph, variables.length);
    tape = compiler.compile(nodes, firstNodes, second.allNodes());
    roots = compiler.slots(nodes);
    if (differentiator.steps() > MAX_HESSIAN_STEPS && stop.isStopped()) {
      first = SparseGradients.none(nodes.length);
    }
    hasGradients = first.complete;
    hasHessians = first.complete && second.complete;
    gradientVariables = first.variables;
    supports = new int[functions][];
    gradientSlots = new int[functions][];
    hessians = new int[functions][];
    SubexpressionFinder subexpressions = new SubexpressionFinder(graph);
    for (int f = 0, row = 0; f < functions; row += gradientVariables[f++].length) {
      supports[f] = hasGradients ? compiler.slots(subexpressions.from(nodes[f])) : new int[0];
      Arrays.sort(supports[f]);
      gradientSlots[f] = compiler.slots(first.nodes[f]);
      hessians[f] = second.lowerTriangle(row, gradientVariables[f], compiler);
    }
  }

  /** The problem with its kinks made smooth, built once; null if it has none that suit. */
  public synchronized @Nullable EpigraphReformulation epigraph() {
    if (!epigraphIsBuilt) {
      epigraph = hasHessians ? EpigraphReformulation.of(this, stop) : null;
      epigraphIsBuilt = true;
    }
    return epigraph;
  }

  public Constraint constraint(int function) {
    return model.constraints().get(function - objectives);
  }

  public boolean isEquality(int function) {
    return equalities[function];
  }

  /** Whether a function must be exactly zero. */
  public boolean isExactEquality(int function) {
    return equalityTolerance == 0 && isEquality(function);
  }

  /** At least any value that a constraint allows, whichever decimal the tolerance stands for. */
  public double outerMax(int function) {
    return equalityTolerance > 0 && isEquality(function) ? Math.nextUp(equalityTolerance) : 0;
  }

  public double outerMin(int function) {
    return isEquality(function) ? -outerMax(function) : NEGATIVE_INFINITY;
  }

  /** A constraint surely holds from {@link #innerMin} up to this. */
  public double innerMax(int function) {
    return equalityTolerance > 0 && isEquality(function) ? Math.nextDown(equalityTolerance) : 0;
  }

  public double innerMin(int function) {
    return isEquality(function) ? -innerMax(function) : NEGATIVE_INFINITY;
  }

  /** How far a constraint's value is from those that it allows. */
  public double violation(int function, double value) {
    return Math.max(0, Math.max(value - innerMax(function), innerMin(function) - value));
  }

  /** A new box that covers the variables' bounds. */
  public double[] domain() {
    double[] box = new double[2 * variables.length];
    for (int i = 0; i < variables.length; i++) {
      box[2 * i] = variables[i].outerLo();
      box[2 * i + 1] = variables[i].outerHi();
    }
    return box;
  }
}
