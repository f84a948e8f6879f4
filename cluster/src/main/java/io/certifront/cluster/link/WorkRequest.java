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
   * @param seat numbers the worker's place in the run; with a new one it starts from the brief
   * @param first whether this is the seat's first unit
   * @param pass counts the times that the search has started over; cutoffs belong to one pass
   * @param nodes the most that it may process
   * @param spare it returns early once this many boxes are open, since others are short of work
   * @param latest the newest point, which with one objective must not depend on the topic
   */
  record Unit(
      String run,
      int seat,
      boolean first,
      int pass,
      boolean paves,
      Duration slice,
      long nodes,
      int spare,
      SearchState boxes,
      List<StoredPoint> latest)
      implements WorkRequest {}

  /** A whole run of an experiment, after a run of the same for the time of the warm-up. */
  record Solve(String run, RunDescriptor brief, Duration warmUp) implements WorkRequest {}

  static void write(Encoder out, WorkRequest order) throws IOException {
    out.text(order.run());
    out.flag(order instanceof Unit);
    if (order instanceof Unit unit) {
      out.integer(unit.seat);
      out.flag(unit.first);
      out.integer(unit.pass);
      out.flag(unit.paves);
      out.whole(unit.slice.toNanos());
      out.whole(unit.nodes);
      out.integer(unit.spare);
      SearchStateCodec.write(out, unit.boxes);
      out.list(unit.latest, CheckpointCodec::writePoint);
    } else if (order instanceof Solve solve) {
      RunDescriptor.write(out, solve.brief);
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
