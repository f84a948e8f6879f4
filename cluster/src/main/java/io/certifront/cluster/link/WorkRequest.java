package io.certifront.cluster.link;

import io.certifront.cooperation.checkpoint.CheckpointCodec;
import io.certifront.cooperation.checkpoint.Decoder;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.cooperation.checkpoint.SearchStateCodec;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.interval.search.SearchState;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** What a coordinator asks of a worker. */
public sealed interface WorkRequest {
  /** The id of the run that it belongs to. */
  String run();

  /**
   * Open boxes, to be searched for a slice of time.
   *
   * @param sessionId names the worker's session in the run; a new one starts from the descriptor
   * @param first whether this is the session's first unit
   * @param pass counts the times that the search has started over; cutoffs belong to one pass
   * @param nodes the most that it may process
   * @param maxOpenBoxes it returns early once this many boxes are open, since others are short of
   *     work
   * @param latest the newest point, which with one objective must not depend on the topic
   */
  record Unit(
      String run,
      int sessionId,
      boolean first,
      int pass,
      boolean paves,
      Duration slice,
      long nodes,
      int maxOpenBoxes,
      SearchState boxes,
      List<StoredPoint> latest)
      implements WorkRequest {}

  /** A whole run of an experiment, after a run of the same for the time of the warm-up. */
  record Solve(String run, RunDescriptor descriptor, Duration warmUp) implements WorkRequest {}

  static void write(Encoder out, WorkRequest request) throws IOException {
    out.text(request.run());
    out.flag(request instanceof Unit);
    if (request instanceof Unit unit) {
      out.integer(unit.sessionId);
      out.flag(unit.first);
      out.integer(unit.pass);
      out.flag(unit.paves);
      out.whole(unit.slice.toNanos());
      out.whole(unit.nodes);
      out.integer(unit.maxOpenBoxes);
      SearchStateCodec.write(out, unit.boxes);
      out.list(unit.latest, CheckpointCodec::writePoint);
    } else if (request instanceof Solve solve) {
      RunDescriptor.write(out, solve.descriptor);
      out.whole(solve.warmUp.toNanos());
    }
  }

  static WorkRequest read(Decoder in) throws IOException {
    String run = in.text();
    return in.flag()
        ? new Unit(
            run,
            in.integer(),
            in.flag(),
            in.integer(),
            in.flag(),
            Duration.ofNanos(in.whole()),
            in.whole(),
            in.integer(),
            SearchStateCodec.read(in),
            in.list(CheckpointCodec::readPoint))
        : new Solve(run, RunDescriptor.read(in), Duration.ofNanos(in.whole()));
  }
}
