package io.certifront.service.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.service.cli.Main;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code certifront serve} as a process of its own, with both its streams in a file. */
final class DaemonProcess implements AutoCloseable {
  private static final Pattern ADDRESS = Pattern.compile("Listening on (\\S+)\\R");

  final Process process;
  private final Path log;

  DaemonProcess(Path folder, String... options) throws IOException {
    this(java("-XX:TieredStopAtLevel=1"), folder, options);
  }

  DaemonProcess(List<String> launcher, Path folder, String... options) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("serve", "--port", "0", "--data", folder.resolve("data").toString()));
    command.addAll(List.of(options));
    log = Files.createTempFile(folder, "serve", ".log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** The command that runs Certifront from the tests' classes. */
  static List<String> java(String... flags) {
    List<String> command = new ArrayList<>(List.of(tool("java"), "-XX:+UseSerialGC"));
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    return command;
  }

  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** Waits until the daemon says where it listens. */
  Client client() throws IOException, InterruptedException {
    while (true) {
      Matcher address = ADDRESS.matcher(log());
      if (address.find()) {
        return new Client(URI.create(address.group(1)));
      }
      assertThat(process.isAlive()).as(log()).isTrue();
      Thread.sleep(20);
    }
  }

  String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Sends SIGTERM, and returns the exit status. */
  int terminate() throws InterruptedException {
    process.destroy();
    return process.waitFor();
  }

  /** Sends SIGKILL. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
