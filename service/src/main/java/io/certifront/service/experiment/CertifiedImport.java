package io.certifront.service.experiment;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.Archive;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.text.Numbers;
import io.certifront.core.work.WorkCounter;
import java.util.List;

/**
 * What is left of another tool's designs once they are certified.
 *
 * @param front those of them that no other dominates
 * @param summary how many were taken, moved and refused
 */
public record CertifiedImport(List<CertifiedPoint> front, String summary) {
  /** Enough to mend a tool's rounding and tolerances; more would be our work, and not its own. */
  private static final double MAX_RELATIVE_MOVE = 1e-4;

  public static CertifiedImport of(ImportedDesigns found) {
    CompiledProblem problem =
        new CompiledProblem(Model.of(found.instance().problem()), found.equalityTolerance());
    RepairingCertifier certifier =
        new RepairingCertifier(problem, Source.EVOLUTION, new WorkCounter());
    Archive front = new Archive(problem.objectives);
    int moved = 0;
    int refused = 0;
    for (double[] design : found.designs()) {
      CertifiedPoint point = certifier.near(problem.model.fromUser(design));
      double[] x = point == null ? design : problem.model.toUser(point.x());
      if (point == null || !isNear(problem, design, x)) {
        refused++;
      } else {
        moved += Vectors.atMost(design, x) && Vectors.atMost(x, design) ? 0 : 1;
        front.add(point);
      }
    }
    int all = found.designs().size();
    return new CertifiedImport(
        front.points(),
        String.format(
            "Of %s, %s certified as given, %s after a slight move, and %s not at all.",
            Numbers.count(all, "design"), all - moved - refused, moved, refused));
  }

  private static boolean isNear(CompiledProblem problem, double[] given, double[] certified) {
    for (int i = 0; i < given.length; i++) {
      double scale = Math.min(problem.variables[i].scale(given[i]), 1 + Math.abs(given[i]));
      double reach = Math.max(MAX_RELATIVE_MOVE * scale, 4 * Math.ulp(given[i]));
      if (Math.abs(certified[i] - given[i]) > reach) {
        return false;
      }
    }
    return true;
  }
}
