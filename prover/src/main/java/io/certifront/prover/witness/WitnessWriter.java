package io.certifront.prover.witness;

import io.certifront.checker.problem.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.work.WorkCounter;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Writes the section of a certificate that shows the points to be feasible.
 *
 * @param rule limits the tolerance for the points that remain
 * @param counter should stop a little later than the run, so that a stopped run keeps its points
 */
public record WitnessWriter(ToleranceRule rule, WorkCounter counter) {
  /**
   * Gives the enclosure whose points the section is about. They have the checker's own boxes and
   * objectives, and one for which no witness is found is left out.
   */
  public FrontEnclosure write(
      Model model, Problem problem, FrontEnclosure found, Consumer<CharSequence> out) {
    List<CertifiedPoint> points = found.points().points();
    // If the time runs out, the points that are done should be spread over the front.
    Collections.shuffle(points, new Random(0));
    Archive kept = new Archive(problem.objectives().size());
    Map<CertifiedPoint, CharSequence> witnesses = new HashMap<>();
    for (int k = 0; k < points.size() && !counter.isStopped(); k++) {
      WitnessedPoint witnessed =
          new WitnessSearch(model.written(), problem, points.get(k), found.tolerance(), counter)
              .find();
      if (witnessed != null && kept.add(witnessed.point())) {
        witnesses.put(witnessed.point(), witnessed.text());
      }
    }
    kept.points().forEach(point -> out.accept(Objects.requireNonNull(witnesses.get(point))));
    return new FrontEnclosure(kept, found.bound(), rule.atMost(kept, found.tolerance(), 1));
  }
}
