package io.certifront.prover.witness;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.point.PointCheck;
import io.certifront.checker.point.StatedPoint;
import io.certifront.checker.point.Witness;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.RefusedException;
import io.certifront.core.api.Range;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.TightFunctions;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;

/** A point with the box and the objectives that the checker's rule gives it, and its witness. */
record WitnessedPoint(CertifiedPoint point, Witness witness) {
  /**
   * Runs the checker's rule on what the result will say of the point.
   *
   * @param sides the box, in which a catalogue variable holds its position
   * @throws RefusedException if the witness does not do
   */
  static WitnessedPoint check(
      Model model,
      CertifiedPoint original,
      Candidate candidate,
      List<Interval> sides,
      Witness hints) {
    Problem problem = candidate.problem();
    double[] x = original.x().clone();
    double[] box = new double[2 * x.length];
    double[] originalBox = original.box();
    Arrays.setAll(box, end -> originalBox == null ? x[end / 2] : originalBox[end]);
    Witness witness = new Witness(hints.exact(), new TreeMap<>(), hints.rows(), hints.relations());
    List<Double> shown = new ArrayList<>();
    List<Interval> shownSides = new ArrayList<>();
    for (int i = 0; i < sides.size(); i++) {
      Variable variable = model.variables().get(i);
      x[i] = candidate.x().get(i);
      box[2 * i] = sides.get(i).lo();
      box[2 * i + 1] = sides.get(i).hi();
      Constant value = variable.catalogue() != null ? Constant.of(x[i]) : candidate.values().get(i);
      // An irrational bound cannot be named again. A variable that it pins has it by default.
      if (value != null && value.exact() != null) {
        witness.values().put(i, value);
      }
      Range side = variable.toUser(box[2 * i], box[2 * i + 1]);
      shown.add(variable.toUser(x[i]));
      shownSides.add(new Interval(side.low(), side.high()));
    }
    double[] wideBox = sides.stream().allMatch(Interval::isPoint) ? null : box;
    CertifiedPoint moved = original.recertified(x, original.best(), original.worst(), wideBox);
    Set<String> tight =
        Set.copyOf(TightFunctions.of(moved, model, problem.equalityTolerance()).names());
    List<Interval> f =
        PointCheck.objectives(
            problem, new StatedPoint(shown, shownSides, List.of(), tight), witness);
    RefusedException.require(f.stream().allMatch(Interval::isBounded), "an objective overflows");
    return new WitnessedPoint(
        original.recertified(
            x,
            f.stream().mapToDouble(Interval::lo).toArray(),
            f.stream().mapToDouble(Interval::hi).toArray(),
            wideBox),
        witness);
  }

  /** The lines of the witness in a certificate. */
  CharSequence text() {
    StringBuilder text = new StringBuilder("point");
    witness.exact().forEach(node -> text.append(' ').append(node));
    witness
        .values()
        .forEach((i, value) -> text.append("\nvalue ").append(i).append(' ').append(value));
    for (Witness.Row row : witness.rows()) {
      text.append("\nsolve ").append(row.variable());
      for (int k = 0; k < row.terms().length; k++) {
        text.append(' ')
            .append(Constant.format(row.weights()[k]))
            .append(' ')
            .append(row.terms()[k]);
      }
    }
    for (Witness.Relation relation : witness.relations()) {
      text.append("\nrelation ").append(relation.node());
      for (Witness.Multiple multiple : relation.multiples()) {
        text.append(' ').append(multiple.factor()).append(' ').append(multiple.node());
        text.append(multiple.cofactor() < 0 ? " alone" : " times " + multiple.cofactor());
      }
    }
    return text.append("\nend\n");
  }
}
