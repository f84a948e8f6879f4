package io.certifront.benchmarks.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ProcessesTest {
  @TempDir Path folder;

  @Test
  void aCommandThatHangsIsKilledWithItsChildren() throws Exception {
    Processes processes = new Processes(folder);
    String hang = "(while :; do echo >>beats; sleep 0.02; done) & wait";
    assertThat(processes.run(List.of("sh", "-c", hang), Duration.ofMillis(500)).killed()).isTrue();
    Files.deleteIfExists(folder.resolve("beats"));

    Processes.Exit next =
        processes.run(List.of("sh", "-c", "sleep 0.2; echo why; exit 4"), Duration.ofMinutes(1));
    assertThat(next.describe()).isEqualTo("exit 4, why");
    assertThat(folder.resolve("beats")).doesNotExist();
  }
}
