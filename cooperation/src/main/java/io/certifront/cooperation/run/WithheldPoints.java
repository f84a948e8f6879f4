package io.certifront.cooperation.run;

import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Advice;
import io.certifront.core.api.Status;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.TightFunctions;
import io.certifront.core.front.Archive;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import java.util.ArrayList;
import java.util.List;

/**
 * A result promises that the objectives' enclosures and the inequalities hold on the whole box of
 * each point. A point that cannot keep that promise is left out, unless the user asks for it.
 *
 * @param rest what the bound proves with the other points
 * @param tight the tight functions of the points left out; empty if there are none
 * @param wouldProve whether the gap is closed with those points, and open without them
 */
record WithheldPoints(FrontEnclosure rest, TightFunctions tight, boolean wouldProve) {
  private static final int MAX_NAMES = 10;

  static WithheldPoints of(FrontEnclosure all, Model model, Options options) {
    TightFunctions tight = TightFunctions.NONE;
    List<CertifiedPoint> kept = new ArrayList<>();
    for (CertifiedPoint point : all.points().points()) {
      TightFunctions own =
          options.tightPoints()
              ? TightFunctions.NONE
              : TightFunctions.of(point, model, options.equalityTolerance());
      if (own.isEmpty()) {
        kept.add(point);
      } else {
        tight = tight.and(own);
      }
    }
    if (tight.isEmpty()) {
      return new WithheldPoints(all, tight, false);
    }
    Archive archive = new Archive(all.points().objectives());
    kept.forEach(archive::add);
    FrontEnclosure rest = new FrontEnclosure(archive, all.bound(), all.tolerance());
    return new WithheldPoints(rest, tight, all.isProof() && !rest.isProof());
  }

  Termination termination() {
    String design =
        tight.onJump().isEmpty()
            ? "whose inequalities leave no room"
            : "that sits exactly on a jump";
    return new Termination(
        Status.UNPROVED, "The proof needs a design " + design + "; --tight-points accepts it.");
  }

  List<Advice> advice() {
    List<Advice> advice = new ArrayList<>();
    if (!tight.pinned().isEmpty()) {
      advice.add(
          new Advice(
              tight.pinned(),
              "A feasible design was left out, because these inequalities pin each other and so cannot hold on its whole box: "
                  + list(tight.pinned())
                  + ". Write each such pair as an equality, or accept the design with --tight-points."));
    }
    if (!tight.onJump().isEmpty()) {
      advice.add(
          new Advice(
              tight.onJump(),
              "A feasible design was left out, because it sits exactly on a jump of if, floor or ceil, which runs through its box."
                  + " So these cannot be stated for the whole box: "
                  + list(tight.onJump())
                  + ". Give the condition some width, or the variable a catalogue of values, or accept the design with --tight-points."));
    }
    return advice;
  }

  private static String list(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(MAX_NAMES, names.size())))
        + (names.size() > MAX_NAMES ? " and others" : "");
  }
}
