package io.certifront.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Runs commands as a user would, in one folder and with a cache of their own. */
final class Shell {
  static final Path ROOT = Path.of(System.getProperty("certifront.root"));

  record Output(int status, String out, String err) {}

  record Running(Process process, Path out, Path err) {
    Output await() throws IOException, InterruptedException {
      return new Output(process.waitFor(), Files.readString(out), Files.readString(err));
    }
  }

  final Map<String, String> environment = new HashMap<>();
  private final Path folder;

  Shell(Path folder) {
    this.folder = folder;
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("XDG_CACHE_HOME", folder.resolve("my cache").toString());
    environment.put("CERTIFRONT_OPTS", "");
  }

  Running start(Object... words) throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder().directory(folder.toFile());
    for (Object word : words) {
      builder.command().add(word.toString());
    }
    builder.environment().putAll(environment);
    builder.redirectOutput(out.toFile()).redirectError(err.toFile());
    return new Running(builder.start(), out, err);
  }

  Output run(Object... words) throws IOException, InterruptedException {
    return start(words).await();
  }
}
