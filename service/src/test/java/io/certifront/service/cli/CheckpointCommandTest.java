package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointCommandTest {
  private static final String TANAKA = CommandLineTest.config("tanaka");

  @TempDir Path folder;

  @Test
  void aRunGoesOnInItsOwnFileAndItsResultMakesAReport() {
    Console console = new Console(folder);
    Path checkpoint = folder.resolve("run.ckpt");
    Path result = folder.resolve("result.json");

    console.expect(3, "solve", TANAKA, "--node-limit", 5, "--checkpoint", checkpoint);
    console.expect(
        0, "solve", TANAKA, "--resume", checkpoint, "--checkpoint", checkpoint, "-o", result);

    assertThat(console.out).contains("and 5 nodes in 1 run.");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.ckpt", "result.json");
    console.expect(0, "report", result);
  }

  @Test
  void aCheckpointIsNeverLostToASlip() throws IOException {
    Console console = new Console(folder);
    Path checkpoint = folder.resolve("run.ckpt");
    console.expect(3, "solve", TANAKA, "--node-limit", 5, "--checkpoint", checkpoint);
    byte[] saved = Files.readAllBytes(checkpoint);

    console.expect(2, "solve", TANAKA, "--resume", checkpoint, "--output", checkpoint);
    console.expect(2, "solve", TANAKA, "--checkpoint", checkpoint, "--csv", checkpoint);
    console.expect(
        2,
        "solve",
        CommandLineTest.config("kim"),
        "--resume",
        checkpoint,
        "--checkpoint",
        checkpoint);
    assertThat(console.err).startsWith(checkpoint + ": this is a checkpoint of another problem");
    console.expect(2, "solve", TANAKA, "--checkpoint", TANAKA);
    console.expect(2, "solve", TANAKA, "--checkpoint-every", "1s");
    assertThat(checkpoint).hasBinaryContent(saved);

    console.expect(3, "solve", TANAKA, "--node-limit", 1, "--checkpoint", checkpoint);
    assertThat(console.err).contains("kept as run.ckpt.old");
    assertThat(folder.resolve("run.ckpt.old")).hasBinaryContent(saved);
  }

  @Test
  void aCheckpointThatCannotBeWrittenCostsNoResult() throws IOException {
    Console console = new Console(folder);
    Files.createDirectories(folder.resolve(".run.ckpt.draft/occupied"));

    console.expect(
        2,
        "solve",
        TANAKA,
        "--checkpoint",
        folder.resolve("run.ckpt"),
        "-o",
        folder.resolve("result.json"));

    assertThat(console.err).contains("run.ckpt: cannot write the checkpoint");
    assertThat(folder.resolve("result.json")).content().contains("\"proved\"");
  }
}
