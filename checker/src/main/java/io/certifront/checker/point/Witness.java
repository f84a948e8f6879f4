package io.certifront.checker.point;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Fraction;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The hints that single out a feasible design in a point's box. A variable has its given value, or
 * is solved for by a row, or else has its value in x.
 *
 * @param exact the nodes that, with all below them, are evaluated in fractions where they can be
 */
public record Witness(
    List<Integer> exact, Map<Integer, Constant> values, List<Row> rows, List<Relation> relations) {
  /**
   * A weighted sum that is to be zero, and the variable that it is solved for. A term is a node, or
   * an earlier row; the rows are numbered on from the last node.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Row(int variable, int[] terms, double[] weights) {}

  /** The node is a constant plus these multiples of nodes that are zero. */
  public record Relation(int node, List<Multiple> multiples) {}

  /** The product of the factor, the node and the cofactor, which is a node or -1 for none. */
  public record Multiple(Fraction factor, int node, int cofactor) {}

  /** Reads the rest of a line that starts with {@code point}, and its hints up to {@code end}. */
  public static Witness read(Lines in, Problem problem) throws IOException {
    Witness witness =
        new Witness(new ArrayList<>(), new HashMap<>(), new ArrayList<>(), new ArrayList<>());
    int variables = problem.variables().size();
    int nodes = problem.nodes().size();
    while (in.remaining() > 0) {
      witness.exact.add(in.index(nodes));
    }
    for (String word = in.next(); !word.equals("end"); word = in.next()) {
      switch (word) {
        case "value" -> witness.values.put(in.index(variables), in.finite());
        case "solve" -> {
          Row row =
              new Row(
                  in.index(variables), new int[in.remaining() / 2], new double[in.remaining() / 2]);
          for (int k = 0; k < row.terms.length; k++) {
            row.weights[k] = in.value();
            row.terms[k] = in.index(nodes + witness.rows.size());
          }
          witness.rows.add(row);
        }
        case "relation" -> {
          Relation relation = new Relation(in.index(nodes), new ArrayList<>());
          while (in.remaining() > 0) {
            Fraction factor = in.finite().exact();
            if (factor == null) {
              throw in.damaged("expected a fraction");
            }
            relation.multiples.add(
                new Multiple(
                    factor, in.index(nodes), in.either("times", "alone") ? in.index(nodes) : -1));
          }
          witness.relations.add(relation);
        }
        default -> throw in.damaged("expected 'value', 'solve', 'relation' or 'end'");
      }
    }
    return witness;
  }
}
