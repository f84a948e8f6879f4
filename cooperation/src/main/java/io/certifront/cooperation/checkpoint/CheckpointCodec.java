package io.certifront.cooperation.checkpoint;

import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.result.CumulativeCost;
import io.certifront.core.result.GapHistory;
import io.certifront.core.result.TracedCurve;
import io.certifront.core.saved.ProblemStatement;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The binary form of a checkpoint. A change here is a new format, and the old one stays readable.
 */
public final class CheckpointCodec {
  private CheckpointCodec() {}

  static void write(Encoder out, Checkpoint checkpoint) throws IOException {
    writeStatement(out, checkpoint.problem());
    out.list(checkpoint.points(), CheckpointCodec::writePoint);
    out.optional(checkpoint.proof(), CheckpointCodec::writeProof);
    out.integer(checkpoint.earlier().runs());
    out.number(checkpoint.earlier().seconds());
    out.whole(checkpoint.earlier().nodes());
    out.list(checkpoint.history(), CheckpointCodec::writeMoment);
  }

  static Checkpoint read(Decoder in) throws IOException {
    return new Checkpoint(
        readStatement(in),
        in.list(CheckpointCodec::readPoint),
        in.optional(CheckpointCodec::readProof),
        new CumulativeCost(in.integer(), in.number(), in.whole()),
        in.list(CheckpointCodec::readMoment));
  }

  public static void writeStatement(Encoder out, ProblemStatement statement) throws IOException {
    out.text(statement.name());
    out.text(statement.text());
    out.list(statement.parameters().keySet(), Encoder::text);
    for (String value : statement.parameters().values()) {
      out.text(value);
    }
  }

  public static ProblemStatement readStatement(Decoder in) throws IOException {
    String name = in.text();
    String text = in.text();
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String parameter : in.list(Decoder::text)) {
      parameters.put(parameter, in.text());
    }
    return new ProblemStatement(name, text, parameters);
  }

  public static void writePoint(Encoder out, StoredPoint saved) throws IOException {
    out.numbers(saved.x);
    out.text(saved.source.name());
    out.numbers(saved.multipliers);
  }

  public static StoredPoint readPoint(Decoder in) throws IOException {
    return new StoredPoint(in.numbers(), in.choice(Source.class), in.numbers());
  }

  private static void writeProof(Encoder out, Checkpoint.Proof proof) throws IOException {
    out.number(proof.terms().equalityTolerance());
    out.number(proof.terms().relative());
    out.list(proof.terms().absolute(), Encoder::number);
    out.number(proof.terms().pave());
    SearchStateCodec.write(out, proof.search());
    out.optional(proof.earlierBound(), Encoder::vectors);
    out.optional(proof.paving(), Encoder::vectors);
    out.list(proof.curves(), CheckpointCodec::writeCurve);
  }

  private static Checkpoint.Proof readProof(Decoder in) throws IOException {
    return new Checkpoint.Proof(
        new Checkpoint.Terms(in.number(), in.number(), in.list(Decoder::number), in.number()),
        SearchStateCodec.read(in),
        in.optional(Decoder::vectors),
        in.optional(Decoder::vectors),
        in.list(CheckpointCodec::readCurve));
  }

  private static void writeCurve(Encoder out, Curve curve) throws IOException {
    out.list(curve.ends().stream().map(Curve.End::name).toList(), Encoder::text);
    out.list(curve.arcs(), CheckpointCodec::writeArc);
  }

  private static Curve readCurve(Decoder in) throws IOException {
    return new TracedCurve(
        in.list(end -> end.choice(Curve.End.class)), in.list(CheckpointCodec::readArc));
  }

  private static void writeArc(Encoder out, Curve.Arc arc) throws IOException {
    out.list(arc.active(), Encoder::text);
    out.integer(arc.parallelotopes());
    out.vectors(arc.x());
    out.vectors(arc.f());
  }

  private static Curve.Arc readArc(Decoder in) throws IOException {
    return new TracedCurve.TracedArc(
        in.list(Decoder::text), in.integer(), in.vectors(), in.vectors());
  }

  private static void writeMoment(Encoder out, GapHistory.Moment moment) throws IOException {
    out.number(moment.seconds());
    out.whole(moment.nodes());
    out.integer(moment.points());
    out.number(moment.gap());
    out.number(moment.best());
    out.number(moment.bound());
  }

  private static GapHistory.Moment readMoment(Decoder in) throws IOException {
    return new GapHistory.Moment(
        in.number(), in.whole(), in.integer(), in.number(), in.number(), in.number());
  }
}
