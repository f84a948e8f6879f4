package io.certifront.cooperation.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(import .*?)```\\s+```\n\\$ java [^\n]*\n(.*?)```");

  /** This module's class path has nothing of the daemon, as a user's would not. */
  @Test
  void theExampleCompilesAndPrintsWhatThePageShows(@TempDir Path folder) throws Exception {
    Path page = Path.of(System.getProperty("certifront.root"), "docs", "java.md");
    Matcher example = EXAMPLE.matcher(Files.readString(page));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));

    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=en",
                "-Duser.country=US",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .isEqualToNormalizingNewlines(example.group(2));
    assertThat(java.waitFor()).isZero();
  }
}
