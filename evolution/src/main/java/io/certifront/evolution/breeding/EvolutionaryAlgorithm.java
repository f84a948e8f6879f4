package io.certifront.evolution.breeding;

import io.certifront.core.api.Range;
import io.certifront.core.certify.CertifiedPoint;
import java.util.List;

/**
 * Evolution's part in a run: it breeds, certifies what is promising, and uses what the search has
 * found. It starts no thread: each call does a bounded piece of work.
 */
public interface EvolutionaryAlgorithm {
  /** Runs one generation. Returns the maxGain gain, in tolerances, of a point that it published. */
  double step();

  /** Takes in another agent's point, which joins the next generation. */
  void accept(CertifiedPoint point);

  /** Keeps all offspring in a box, outside which the search has ruled improvement out. */
  void restrictTo(List<Range> domain);

  /** Takes in the search's bound, which shows where the archive is weakest. */
  void aimAt(List<double[]> bound);

  long generations();

  /** The work counted so far. */
  long work();
}
