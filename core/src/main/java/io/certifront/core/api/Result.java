package io.certifront.core.api;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;

/**
 * The outcome of a run. Finished or not, it promises, reading "minimise" for every objective:
 *
 * <ol>
 *   <li>each point is feasible in exact arithmetic, and none dominates or repeats another;
 *   <li>each feasible design is, in all objectives, at least as large as some bound vector;
 *   <li>each bound vector is within {@code gap * tolerance} of some point, in all objectives.
 * </ol>
 *
 * <p>Only Certifront implements this; it may gain methods.
 */
public interface Result {
  Problem problem();

  Status status();

  /** One sentence on why the run ended. */
  String reason();

  /** For each objective, the distance that a gap of 1 stands for. The array is a copy. */
  double[] tolerance();

  /** How far from exact an equality was allowed to be, for the points and the bound alike. */
  double equalityTolerance();

  /** At most 1 for a proof; infinite while there is no point or no finite bound. */
  double gap();

  /** The front, from the best value of the first objective to the worst. */
  List<Point> points();

  /** The bound vectors, with the user's signs. They are copies. */
  List<double[]> bound();

  /** The curves that continuation traced along the front. Only two objectives have any. */
  List<Curve> curves();

  /**
   * Boxes of designs whose union holds every Pareto-optimal one; empty unless a paving was asked
   * for.
   */
  List<List<Range>> paving();

  /** Why the problem is infeasible; empty unless a finished run has proved that it is. */
  Optional<Conflict> conflict();

  /** What a run without a proof did prove, and what holds its gap open; empty for any other. */
  List<Advice> advice();

  Statistics statistics();

  /** Writes the result file's JSON, and leaves the writer open. */
  void writeJson(Writer out) throws IOException;
}
