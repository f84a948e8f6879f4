package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.certifront.cooperation.checkpoint.CheckpointFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, and a small heap. */
class ProcessTest {
  @TempDir Path folder;
  private Process process;

  @AfterEach
  void endProcess() {
    process.destroyForcibly();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalStopsTheRunAndTheResultIsStillWritten() throws Exception {
    start("-Xmx512m", "lennard-jones-5", "--relative", "0", "--absolute", "1e-12");
    try (BufferedReader progress = process.errorReader()) {
      // On a busy machine the first lines come before any point.
      String line =
          progress.lines().filter(l -> !l.startsWith("gap inf")).findFirst().orElseThrow();
      assertThat(line).containsPattern("gap .* point.* nodes? .* s");
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(3);
    }
    assertThat(result().get("reason").asText()).contains("cancelled");
    assertThat(result().at("/bound/0/0").asDouble()).isBetween(-10.1, -9.1038524157);
  }

  @Test
  void aKilledRunGoesOnFromItsLastCheckpoint() throws Exception {
    Path checkpoint = folder.resolve("run.ckpt");
    start(
        "-Xmx512m",
        "lennard-jones-5",
        "--checkpoint",
        checkpoint.toString(),
        "--checkpoint-every",
        "10ms",
        "--quiet");
    while (!Files.exists(checkpoint) || CheckpointFile.read(checkpoint).earlier().nodes() < 200) {
      assertThat(process.waitFor(20, TimeUnit.MILLISECONDS)).isFalse();
    }
    process.destroyForcibly().waitFor();

    new Console(folder)
        .expect(
            3,
            "solve",
            CommandLineTest.config("lennard-jones-5"),
            "--resume",
            checkpoint,
            "--node-limit",
            10,
            "--output",
            folder.resolve("result.json"));

    assertThat(result().at("/statistics/earlier/nodes").asLong()).isGreaterThanOrEqualTo(200);
    assertThat(result().at("/bound/0/0").asDouble()).isBetween(-10.1, -9.1038524157);
  }

  @Test
  void aRunThatFillsTheHeapStopsWithATrueResult() throws Exception {
    start("-Xmx24m", "two-discs", "--relative", "0", "--absolute", "1e-12", "--quiet");
    assertThat(process.waitFor()).isEqualTo(3);
    JsonNode result = result();
    assertThat(result.get("status").asText()).isEqualTo("stopped");
    assertThat(result.get("reason").asText()).contains("memory");
    assertThat(result.get("bound"))
        .anyMatch(b -> b.get(0).asDouble() <= -0.6 && b.get(1).asDouble() <= -0.8);
  }

  private void start(String heap, String problem, String... options) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, heap, "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "solve", CommandLineTest.config(problem)));
    command.addAll(List.of("--threads", "2", "--output", folder.resolve("result.json").toString()));
    command.addAll(List.of(options));
    process = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }

  private JsonNode result() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("result.json").toFile());
  }
}
