package io.certifront.interval.separable;

import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Variable;
import io.certifront.core.rewrite.NodeRanges;
import io.certifront.interval.contract.Hc4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as blocks of variables that only a few rows couple. A block has at most one continuous
 * variable and few choices of its integers, so that all its values fit in a table.
 */
public final class SeparableForm {
  static final int MAX_VARIABLES = 200;

  private static final int MAX_OPERATIONS = 20_000;
  private static final int MIN_BLOCKS = 2;
  private static final int MAX_ROWS = 16;
  private static final int MAX_BLOCK_CHOICES = 64;
  private static final int MAX_CHOICES = 600;

  final CompiledProblem problem;
  final ExpressionGraph graph;

  /** Holds every feasible design. */
  final double[] domain;

  /** The objectives, and then the constraints that couple blocks. */
  final List<SeparableRow> rows = new ArrayList<>();

  /** The constraints within one block. */
  final List<SeparableRow> localRows = new ArrayList<>();

  /** The variables of each block. */
  final List<int[]> blocks = new ArrayList<>();

  private final SubexpressionFinder finder;

  /** A forest of the variables, in which those of a block have one root. */
  private final int[] parents;

  private SeparableForm(CompiledProblem problem) {
    this.problem = problem;
    graph = problem.model.graph().copy();
    domain = Hc4.feasibleDomain(problem);
    ExpressionBuilder builder = new ExpressionBuilder(graph);
    NodeRanges ranges = new NodeRanges(graph, problem.domain());
    List<SeparableRow> all = new ArrayList<>();
    for (int f = 0; f < problem.functions; f++) {
      int node =
          f < problem.objectives
              ? problem.model.objectives().get(f).node()
              : problem.constraint(f).node();
      all.add(new SeparableRow(f, node, builder, ranges));
      if (problem.isEquality(f)) {
        all.add(new SeparableRow(f, builder.neg(node), builder, ranges));
      }
    }
    finder = new SubexpressionFinder(graph);
    parents = IntStream.range(0, problem.variables.length).toArray();
    all.forEach(row -> row.terms.forEach(term -> join(variablesOf(term))));
    for (SeparableRow row : all) {
      boolean local = row.terms.stream().mapToInt(this::blockOf).distinct().count() == 1;
      (local && row.function >= problem.objectives ? localRows : rows).add(row);
    }
    for (int i = 0; i < parents.length; i++) {
      int block = i;
      if (parents[i] == i) {
        blocks.add(IntStream.range(0, parents.length).filter(j -> root(j) == block).toArray());
      }
    }
  }

  /**
   * Null unless the problem has this form, with some term in which an integer of more than two
   * values meets a continuous variable. Other relaxations are weak only on such terms.
   */
  public static @Nullable SeparableForm of(CompiledProblem problem) {
    if (problem.variables.length > MAX_VARIABLES
        || problem.tape.valuesEnd > MAX_OPERATIONS
        || Arrays.stream(problem.variables).noneMatch(Variable::isMovable)
        || Arrays.stream(problem.variables)
            .noneMatch(
                variable -> variable.integer() && variable.outerHi() > variable.outerLo() + 1)) {
      return null;
    }
    SeparableForm form = new SeparableForm(problem);
    return form.isUseful() ? form : null;
  }

  /** The number of choices of a block's integers. */
  double choices(int[] block) {
    double count = 1;
    for (int i : block) {
      count *= problem.variables[i].integer() ? lastValue(i) - firstValue(i) + 1 : 1;
    }
    return count;
  }

  double firstValue(int integer) {
    return Math.ceil(domain[2 * integer]);
  }

  double lastValue(int integer) {
    return Math.floor(domain[2 * integer + 1]);
  }

  /** A term without a variable counts for the block of the first one. */
  boolean isIn(SeparableRow.Term term, int[] block) {
    return blockOf(term) == root(block[0]);
  }

  private boolean isUseful() {
    double choices = 0;
    boolean mixed = false;
    for (int[] block : blocks) {
      long continuous = IntStream.of(block).filter(i -> !problem.variables[i].integer()).count();
      if (continuous > 1 || !(choices(block) >= 1 && choices(block) <= MAX_BLOCK_CHOICES)) {
        return false;
      }
      choices += choices(block);
      mixed |= continuous == 1 && choices(block) > 2;
    }
    return mixed
        && blocks.size() >= MIN_BLOCKS
        && rows.size() <= MAX_ROWS
        && choices <= MAX_CHOICES
        && Arrays.stream(domain).allMatch(end -> Math.abs(end) < 1e15);
  }

  private int blockOf(SeparableRow.Term term) {
    int[] variables = variablesOf(term);
    return root(variables.length == 0 ? 0 : variables[0]);
  }

  private int[] variablesOf(SeparableRow.Term term) {
    return IntStream.of(finder.from(term.node()))
        .filter(node -> graph.op(node) == Op.VARIABLE)
        .map(graph::left)
        .toArray();
  }

  private void join(int[] variables) {
    for (int i : variables) {
      parents[root(i)] = root(variables[0]);
    }
  }

  private int root(int variable) {
    int root = variable;
    while (parents[root] != root) {
      root = parents[root];
    }
    return root;
  }
}
