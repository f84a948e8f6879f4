package io.certifront.service.daemon.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.core.api.Result;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import io.certifront.service.daemon.store.JobFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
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

  static ResultSource stored(JobFiles files, String id) {
    return out -> {
      try (InputStream in = files.openResult(id)) {
        in.transferTo(out);
      }
    };
  }

  static SavedResult parse(byte[] json) {
    return (SavedResult) ResultReader.parse("the result", json);
  }

  default SavedResult read() throws IOException {
    return parse(bytes());
  }

  default byte[] bytes() throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    writeTo(json);
    return json.toByteArray();
  }
}
