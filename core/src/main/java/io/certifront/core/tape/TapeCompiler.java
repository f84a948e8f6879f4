package io.certifront.core.tape;

import io.certifront.core.arithmetic.Interval;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.Op;
import io.certifront.core.expression.SubexpressionFinder;
import java.util.Arrays;

/** Lays the needed nodes of a graph out on a tape. */
public final class TapeCompiler {
  private final ExpressionGraph graph;
  private final int variables;
  private final int[] slots;
  private int next;

  public TapeCompiler(ExpressionGraph graph, int variables) {
    this.graph = graph;
    this.variables = variables;
    slots = new int[graph.size()];
    Arrays.fill(slots, -1);
    next = variables;
  }

  public Tape compile(int[] values, int[] gradients, int[] hessians) {
    SubexpressionFinder subexpressions = new SubexpressionFinder(graph);
    int[][] stages = {
      subexpressions.from(values), subexpressions.from(gradients), subexpressions.from(hessians)
    };
    for (int[] stage : stages) {
      placeLeaves(stage);
    }
    int constantsEnd = next;
    int valuesEnd = placeOperations(stages[0]);
    int gradientsEnd = placeOperations(stages[1]);
    Tape tape =
        new Tape(variables, constantsEnd, valuesEnd, gradientsEnd, placeOperations(stages[2]));
    Arrays.fill(tape.ops, 0, variables, Op.VARIABLE);
    for (int node = 0; node < slots.length; node++) {
      if (slots[node] >= variables) {
        write(node, tape);
      }
    }
    return tape;
  }

  /** Where the compiled tape holds these nodes. */
  public int[] slots(int[] nodes) {
    int[] found = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      found[i] = slots[nodes[i]];
    }
    return found;
  }

  private void placeLeaves(int[] nodes) {
    for (int node : nodes) {
      if (graph.op(node) == Op.VARIABLE) {
        slots[node] = graph.left(node);
      } else if (graph.isConstant(node) && slots[node] < 0) {
        slots[node] = next++;
      }
    }
  }

  private int placeOperations(int[] nodes) {
    for (int node : nodes) {
      if (slots[node] < 0) {
        slots[node] = next++;
      }
    }
    return next;
  }

  private void write(int node, Tape tape) {
    int slot = slots[node];
    Interval constant = graph.enclosure(node);
    if (constant != null) {
      tape.ops[slot] = Op.CONSTANT;
      tape.constants[2 * slot] = constant.lo;
      tape.constants[2 * slot + 1] = constant.hi;
      tape.rationals[slot] = graph.rational(node);
      return;
    }
    tape.ops[slot] = graph.op(node);
    tape.lefts[slot] = slots[graph.left(node)];
    tape.rights[slot] = slots[graph.right(node)];
    tape.functions[slot] = graph.op(node) == Op.APPLY ? graph.function(node) : null;
  }
}
