package io.certifront.service.daemon.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.core.api.Result;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** The JSON of a job's result. It is written after any lock or pause of the solver is over. */
@FunctionalInterface
public interface ResultSource {
  void writeTo(OutputStream out) throws IOException;

  static ResultSource of(Result result) {
    return out -> {
      Writer writer = new OutputStreamWriter(out, UTF_8);
      result.writeJson(writer);
      writer.flush();
    };
  }

  default SavedResult read() throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    writeTo(json);
    return (SavedResult) ResultReader.parse("the result", json.toByteArray());
  }
}
