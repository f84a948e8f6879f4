package io.certifront.core.model;

import io.certifront.core.expression.Differentiator;
import io.certifront.core.tape.TapeCompiler;
import io.certifront.core.work.StoppedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The sparse gradients of a list of nodes: all of them or, past a budget or once stopped, none. */
final class SparseGradients {
  final int[][] variables;
  final int[][] nodes;
  final boolean complete;

  private SparseGradients(int[][] variables, int[][] nodes, boolean complete) {
    this.variables = variables;
    this.nodes = nodes;
    this.complete = complete;
  }

  static SparseGradients of(Differentiator differentiator, int[] roots, long maxSteps) {
    try {
      return compute(differentiator, roots, maxSteps);
    } catch (StoppedException stopped) {
      return none(roots.length);
    }
  }

  static SparseGradients none(int roots) {
    int[][] empty = new int[roots][];
    Arrays.fill(empty, new int[0]);
    return new SparseGradients(empty, empty, false);
  }

  private static SparseGradients compute(
      Differentiator differentiator, int[] roots, long maxSteps) {
    int[][] variables = new int[roots.length][];
    int[][] nodes = new int[roots.length][];
    for (int r = 0; r < roots.length; r++) {
      if (differentiator.steps() > maxSteps) {
        return none(roots.length);
      }
      Map<Integer, Integer> gradient = new TreeMap<>();
      differentiator.gradient(roots[r], gradient::put);
      variables[r] = toArray(gradient.keySet());
      nodes[r] = toArray(gradient.values());
    }
    return new SparseGradients(variables, nodes, true);
  }

  int[] allNodes() {
    List<Integer> all = new ArrayList<>();
    for (int[] gradient : nodes) {
      for (int node : gradient) {
        all.add(node);
      }
    }
    return toArray(all);
  }

  /** Triples (i, j, slot), where the gradients from {@code firstRow} on are a Hessian's rows. */
  int[] lowerTriangle(int firstRow, int[] rowVariables, TapeCompiler compiler) {
    List<Integer> triples = new ArrayList<>();
    for (int r = 0; r < rowVariables.length; r++) {
      int[] columns = variables[firstRow + r];
      int[] slots = compiler.slots(nodes[firstRow + r]);
      for (int c = 0; c < columns.length && columns[c] <= rowVariables[r]; c++) {
        Collections.addAll(triples, rowVariables[r], columns[c], slots[c]);
      }
    }
    return toArray(triples);
  }

  private static int[] toArray(Collection<Integer> values) {
    int[] array = new int[values.size()];
    int at = 0;
    for (int value : values) {
      array[at++] = value;
    }
    return array;
  }
}
