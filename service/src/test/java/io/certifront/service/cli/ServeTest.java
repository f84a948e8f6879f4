package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The starts that are refused, each with one message. */
class ServeTest {
  private Console console;
  private Path data;

  @BeforeEach
  void name(@TempDir Path folder) {
    console = new Console(folder);
    data = folder.resolve("data");
  }

  @ParameterizedTest
  @CsvSource({
    "--host, 127.0.0.2, --token-file",
    "--port, 70000, 65535",
    "--threads, 0, 1 or more",
    "--queue, -1, 1 or more",
    "--job-time, soon, such as 90s",
    "--expire-after, 0s, above 0",
    "--job-memory, 500, such as 500m",
  })
  void aWrongOptionIsNamedBeforeAnythingIsCreated(String option, String value, String mend) {
    console.expect(2, "serve", "--data", data, option, value);
    assertThat(console.err).startsWith(option).contains(mend);
    assertThat(data).doesNotExist();
  }

  @Test
  void aTokenFileMustHoldOneToken() throws IOException {
    console.expect(2, "serve", "--data", data, "--token-file", console.folder.resolve("none"));
    assertThat(console.err).contains("none: there is no such file");
    console.expect(2, "serve", "--data", data, "--token-file", console.write("token", " \n"));
    assertThat(console.err).contains("is empty");
    console.expect(2, "serve", "--data", data, "--token-file", console.write("token", "s3cret\nb"));
    assertThat(console.err).contains("one line").doesNotContain("s3cret");
  }

  @Test
  void aPortInUseIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      console.expect(2, "serve", "--data", data, "--port", taken.getLocalPort());
      assertThat(console.err).contains(":" + taken.getLocalPort(), "in use", "--port");
    }
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed() throws IOException {
    Path file = console.write("notes", "");
    for (Path folder : List.of(file, file.resolve("below"))) {
      console.expect(2, "serve", "--data", folder, "--port", 0);
      assertThat(console.err).startsWith(folder + ": cannot keep jobs here").contains("--data");
    }
  }
}
