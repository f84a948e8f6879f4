package io.certifront.cooperation.run;

import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Advice;
import io.certifront.core.api.Status;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A result promises that the inequalities hold on the whole box of each point. A point whose
 * inequalities pin each other cannot keep that promise, so it is left out unless the user asks.
 *
 * @param rest what the bound proves with the other points
 * @param constraints the tight inequalities of the points left out; empty if there are none
 * @param wouldProve whether the gap is closed with those points, and open without them
 */
record WithheldPoints(FrontEnclosure rest, List<String> constraints, boolean wouldProve) {
  static WithheldPoints of(FrontEnclosure all, Model model, Options options) {
    Set<String> names = new LinkedHashSet<>();
    List<CertifiedPoint> kept = new ArrayList<>();
    for (CertifiedPoint point : all.points().points()) {
      List<String> tight = options.tightPoints() ? List.of() : point.tightNames(model);
      names.addAll(tight);
      if (tight.isEmpty()) {
        kept.add(point);
      }
    }
    if (names.isEmpty()) {
      return new WithheldPoints(all, List.of(), false);
    }
    Archive archive = new Archive(all.points().objectives());
    kept.forEach(archive::add);
    FrontEnclosure rest = new FrontEnclosure(archive, all.bound(), all.tolerance());
    return new WithheldPoints(rest, List.copyOf(names), all.isProof() && !rest.isProof());
  }

  Termination termination() {
    return new Termination(
        Status.UNPROVED,
        "The proof needs a design whose inequalities leave no room; --tight-points accepts it.");
  }

  Advice advice() {
    return new Advice(
        constraints,
        "A feasible design was left out, because these inequalities pin each other and so cannot hold on its whole box: "
            + String.join(", ", constraints.subList(0, Math.min(10, constraints.size())))
            + (constraints.size() > 10 ? " and others" : "")
            + ". Write each such pair as an equality, or accept the design with --tight-points.");
  }
}
