package io.certifront.cluster.link;

import io.certifront.cooperation.checkpoint.CheckpointCodec;
import io.certifront.cooperation.checkpoint.Decoder;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.cooperation.checkpoint.SearchStateCodec;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.core.result.PartStatistics;
import io.certifront.interval.search.SearchState;
import java.io.IOException;
import java.util.List;

/** What a worker answers to a {@link WorkRequest}. */
public sealed interface WorkResponse {

  /**
   * What became of a unit's boxes. It has every cutoff that the worker holds, so that it is true by
   * itself, whichever other responses were lost.
   *
   * @param work what the search of this unit took, as a {@code WorkCounter} counts it
   * @param parts the statistics of its whole session so far
   */
  record Searched(
      SearchState outcome,
      List<StoredPoint> points,
      long nodes,
      long work,
      long generations,
      List<PartStatistics> parts)
      implements WorkResponse {}

  /** The result file of a whole run. */
  record Solved(String json) implements WorkResponse {}

  /** The solver failed there, or ran out of memory. */
  record Failed(String cause) implements WorkResponse {}

  /** Nothing was done: the worker is leaving, or has no descriptor of this run. */
  record Declined() implements WorkResponse {}

  /** The kinds, as they are named in the binary form. */
  enum Kind {
    SEARCHED,
    SOLVED,
    FAILED,
    DECLINED
  }

  static void write(Encoder out, WorkResponse response) throws IOException {
    if (response instanceof Searched searched) {
      out.text(Kind.SEARCHED.name());
      SearchStateCodec.write(out, searched.outcome);
      out.list(searched.points, CheckpointCodec::writePoint);
      out.whole(searched.nodes);
      out.whole(searched.work);
      out.whole(searched.generations);
      out.list(searched.parts, WorkResponse::writePart);
    } else if (response instanceof Solved solved) {
      out.text(Kind.SOLVED.name());
      out.text(solved.json);
    } else if (response instanceof Failed failed) {
      out.text(Kind.FAILED.name());
      out.text(failed.cause);
    } else {
      out.text(Kind.DECLINED.name());
    }
  }

  static WorkResponse read(Decoder in) throws IOException {
    return switch (in.choice(Kind.class)) {
      case SEARCHED ->
          new Searched(
              SearchStateCodec.read(in),
              in.list(CheckpointCodec::readPoint),
              in.whole(),
              in.whole(),
              in.whole(),
              in.list(WorkResponse::readPart));
      case SOLVED -> new Solved(in.text());
      case FAILED -> new Failed(in.text());
      case DECLINED -> new Declined();
    };
  }

  private static void writePart(Encoder out, PartStatistics part) throws IOException {
    out.text(part.name());
    out.whole(part.calls());
    out.number(part.seconds());
    out.number(part.gain());
  }

  private static PartStatistics readPart(Decoder in) throws IOException {
    return new PartStatistics(in.text(), in.whole(), in.number(), in.number());
  }
}
