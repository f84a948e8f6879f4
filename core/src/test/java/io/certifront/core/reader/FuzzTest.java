package io.certifront.core.reader;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.testing.Problems;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged example either compiles or is refused with a place. Nothing else comes out. */
class FuzzTest {
  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          ",",
          ":",
          ": ",
          "\n",
          "\n  ",
          "\t",
          "- ",
          "-",
          "^",
          "*",
          "/",
          "..",
          ".",
          "=",
          "<=",
          "#",
          "'",
          "\"",
          "\"\\",
          "\\U",
          "&a ",
          "*a",
          "!",
          "|",
          ">",
          "?",
          "%",
          "---",
          "0",
          "1",
          "1e308",
          "1e-308",
          "inf",
          "-inf",
          "pi",
          "n",
          "i",
          "x",
          " for i in 1..2",
          "sum(",
          "log(0)",
          "²",
          "⁻",
          "𝑥",
          "\uD835",
          "\0",
          "\u0085",
          "start",
          "define");

  private final SplittableRandom random = new SplittableRandom(Long.getLong("certifront.seed", 20));

  @Test
  void damagedText() throws IOException {
    int read = 0;
    for (Path example : examples()) {
      String clean = Files.readString(example).replaceAll("#.*", "");
      assertThat(compiles(() -> Problem.parse(clean), clean)).as("%s", example).isTrue();
      for (int trial = 0; trial < Integer.getInteger("certifront.trials", 100); trial++) {
        StringBuilder text = new StringBuilder(clean);
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
          int at = random.nextInt(text.length() + 1);
          int from = random.nextInt(clean.length() - 12);
          text.replace(
              at,
              at + (random.nextBoolean() ? 0 : random.nextInt(6)),
              switch (random.nextInt(4)) {
                case 0 -> "";
                case 1 -> clean.substring(from, from + random.nextInt(12));
                default -> PIECES.get(random.nextInt(PIECES.size()));
              });
        }
        read += compiles(() -> Problem.parse(text.toString()), text) ? 1 : 0;
      }
    }
    assertThat(read).isGreaterThan(50);
  }

  @Test
  void damagedBytes(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("problem");
    int refused = 0;
    for (Path example : examples()) {
      for (int trial = 0; trial < 30; trial++) {
        Charset charset = trial % 3 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        byte[] bytes = Files.readString(example).getBytes(charset);
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
          bytes[random.nextInt(trial % 5 == 0 ? 4 : bytes.length)] = (byte) random.nextInt(256);
        }
        Files.write(
            file, trial % 2 == 0 ? bytes : Arrays.copyOf(bytes, random.nextInt(bytes.length)));
        refused += compiles(() -> Problem.read(file), example + ", trial " + trial) ? 0 : 1;
      }
    }
    assertThat(refused).isGreaterThan(50);
  }

  private static boolean compiles(Supplier<Problem> reading, CharSequence input) {
    try {
      return new CompiledProblem(Model.of(reading.get()), 0).variables.length > 0;
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).as("%s", input).containsPattern("^.*problem:\\d+:\\d+: ");
      return false;
    } catch (RuntimeException fault) {
      throw new AssertionError(fault + " from\n" + input, fault);
    }
  }

  private static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Problems.ROOT.resolve("configs"))) {
      List<Path> examples = new ArrayList<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".yaml")).sorted().toList()) {
        if (Files.readString(file).contains("variables:")) {
          examples.add(file);
        }
      }
      return examples;
    }
  }
}
