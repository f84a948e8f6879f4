package io.certifront.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs and scripts written for release 0.1.0 still find all that they use. */
class ApiCompatibilityTest {
  @Test
  void noPublicSignatureHasGone() throws Exception {
    List<String> stored = Files.readAllLines(Samples.path("api.txt"));
    List<String> current = new ArrayList<>();
    for (String line : stored) {
      if (line.matches("public .*(class|interface|enum|record) \\S+")) {
        current.addAll(Signatures.of(Class.forName(line.substring(line.lastIndexOf(' ') + 1))));
      }
    }

    assertThat(stored).hasSizeGreaterThan(100);
    assertThat(stored).filteredOn(line -> !current.contains(line)).isEmpty();
  }

  @Test
  void noCommandOrOptionHasGone() throws IOException {
    assertThat(Signatures.ofCommands())
        .containsAll(Files.readAllLines(Samples.path("options.txt")));
  }

  @Test
  void aClientProgramWorksUnchanged(@TempDir Path folder) throws Exception {
    assertThat(ApiClient.run(folder.resolve("run.ckpt")))
        .containsExactly(
            "STOPPED at 0",
            "client [x, y, k]",
            "PROVED 0.2 true",
            "k = 1.0, left is near 0.25: true",
            "MAXIMIZE",
            "{\"format\":1,",
            "paved from 2.0",
            "refused");
  }
}
