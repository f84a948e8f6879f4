package io.certifront.cluster.link;

import io.certifront.cooperation.checkpoint.CheckpointCodec;
import io.certifront.cooperation.checkpoint.Decoder;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.cooperation.checkpoint.StoredPoint;
import java.io.IOException;
import java.util.List;

/**
 * What a coordinator tells all workers: new points, or that a run is over. No proof depends on its
 * arrival.
 *
 * @param finder the session that found the points, and need not take them in; -1 for the
 *     coordinator
 */
public record RunBroadcast(String run, boolean over, int finder, List<StoredPoint> points) {
  public static RunBroadcast end(String run) {
    return new RunBroadcast(run, true, -1, List.of());
  }

  public static void write(Encoder out, RunBroadcast broadcast) throws IOException {
    out.text(broadcast.run);
    out.flag(broadcast.over);
    out.integer(broadcast.finder);
    out.list(broadcast.points, CheckpointCodec::writePoint);
  }

  public static RunBroadcast read(Decoder in) throws IOException {
    return new RunBroadcast(
        in.text(), in.flag(), in.integer(), in.list(CheckpointCodec::readPoint));
  }
}
