package io.certifront.cluster.link;

import io.certifront.cooperation.checkpoint.CheckpointCodec;
import io.certifront.cooperation.checkpoint.Decoder;
import io.certifront.cooperation.checkpoint.Encoder;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.format.ProblemFiles;
import io.certifront.core.model.Fingerprint;
import io.certifront.core.model.Model;
import io.certifront.core.result.JsonOutput;
import io.certifront.core.saved.ProblemStatement;
import io.certifront.core.text.SourceText;
import io.certifront.core.text.YamlReader;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/**
 * What a worker must know of a run.
 *
 * @param settings a {@code solver} section that gives every option
 */
public record RunDescriptor(
    ProblemStatement statement, long fingerprint, String settings, List<StoredPoint> points) {

  public static RunDescriptor of(Model model, Options options, List<CertifiedPoint> points) {
    StringWriter settings = new StringWriter();
    try (JsonOutput json = new JsonOutput(settings)) {
      for (Map.Entry<String, Object> option : options.describe().entrySet()) {
        json.field(option.getKey(), option.getValue());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return new RunDescriptor(
        ProblemStatement.of(model),
        Fingerprint.of(model),
        settings.toString(),
        StoredPoint.of(points));
  }

  /** Reads the problem, and fails unless it means here just what it meant to the coordinator. */
  public Problem problem() {
    Problem problem =
        ProblemFiles.parse(
            SourceText.of(statement.name() + ".problem", statement.text()), statement.parameters());
    if (Fingerprint.of(Model.of(problem)) != fingerprint) {
      throw new IllegalStateException("this worker reads the problem differently");
    }
    return problem;
  }

  public Options options(Problem problem) {
    return Options.of(
        Model.of(problem), YamlReader.read(SourceText.of("settings", settings)), Overrides.NONE);
  }

  public static void write(Encoder out, RunDescriptor descriptor) throws IOException {
    CheckpointCodec.writeStatement(out, descriptor.statement);
    out.whole(descriptor.fingerprint);
    out.text(descriptor.settings);
    out.list(descriptor.points, CheckpointCodec::writePoint);
  }

  public static RunDescriptor read(Decoder in) throws IOException {
    return new RunDescriptor(
        CheckpointCodec.readStatement(in),
        in.whole(),
        in.text(),
        in.list(CheckpointCodec::readPoint));
  }
}
