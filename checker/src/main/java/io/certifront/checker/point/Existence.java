package io.certifront.checker.point;

import static io.certifront.checker.proof.RefusedException.require;

import io.certifront.checker.arithmetic.Interval;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Proves that some nodes are zero together in a box. By the theorem of Poincaré and Miranda,
 * continuous rows have a common zero if each has opposite signs on the two faces of its own
 * variable. As the signs are strict, the rows also take all values near zero. So they are an
 * invertible combination of the nodes, if those are no more in number, and the nodes are zero too.
 */
final class Existence {
  /** Holds a function on the box: the constant, plus each slope times its variable's offset. */
  private record Form(Interval constant, Map<Integer, Interval> slopes) {}

  private Existence() {}

  /**
   * Gives the nodes that are zero at the solution.
   *
   * @param sides the box, which holds the centre
   * @param firstRow the number by which later rows name the first
   */
  static Set<Integer> prove(
      List<Witness.Row> rows,
      int firstRow,
      List<Interval> sides,
      List<Double> centre,
      Evaluation onBox,
      Evaluation atCentre) {
    Set<Integer> unknowns = rows.stream().map(Witness.Row::variable).collect(Collectors.toSet());
    require(unknowns.size() == rows.size(), "a variable is solved for twice");
    Map<Integer, Form> forms = new HashMap<>();
    Set<Integer> solved = new HashSet<>();
    for (Witness.Row row : rows) {
      Interval constant = Interval.ZERO;
      Map<Integer, Interval> slopes = new HashMap<>();
      for (int k = 0; k < row.terms().length; k++) {
        double weight = row.weights()[k];
        int term = row.terms()[k];
        require(Double.isFinite(weight), "a weight is infinite");
        require(term >= firstRow || !onBox.range(term).isEmpty(), "a solved node may be undefined");
        Form form =
            forms.computeIfAbsent(term, node -> new Form(atCentre.range(node), onBox.slopes(node)));
        constant = constant.add(form.constant.multiply(weight));
        form.slopes.forEach((i, slope) -> slopes.merge(i, slope.multiply(weight), Interval::add));
      }
      // What rounding leaves of the earlier variables joins the constant, so that rows stay sparse.
      slopes.keySet().retainAll(unknowns);
      Interval later = Interval.ZERO;
      for (Map.Entry<Integer, Interval> slope : slopes.entrySet()) {
        int j = slope.getKey();
        Interval change = change(slope.getValue(), sides.get(j), centre.get(j));
        if (solved.contains(j)) {
          constant = constant.add(change);
        } else if (j != row.variable()) {
          later = later.add(change);
        }
      }
      slopes.keySet().removeIf(solved::contains);
      int i = row.variable();
      Interval own = slopes.getOrDefault(i, Interval.ZERO);
      Interval others = constant.add(later);
      Interval low = others.add(change(own, Interval.of(sides.get(i).lo()), centre.get(i)));
      Interval high = others.add(change(own, Interval.of(sides.get(i).hi()), centre.get(i)));
      require(
          !low.isEmpty() && ((low.hi() < 0 && high.lo() > 0) || (low.lo() > 0 && high.hi() < 0)),
          "a row may keep its sign across the box");
      forms.put(firstRow + solved.size(), new Form(constant, slopes));
      solved.add(i);
    }
    Set<Integer> nodes =
        forms.keySet().stream().filter(n -> n < firstRow).collect(Collectors.toSet());
    require(nodes.size() <= rows.size(), "there are more solved nodes than rows");
    return nodes;
  }

  private static Interval change(Interval slope, Interval to, double from) {
    return slope.multiply(to.subtract(Interval.of(from)));
  }
}
