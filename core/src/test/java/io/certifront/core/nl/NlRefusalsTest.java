package io.certifront.core.nl;

import static io.certifront.core.testing.Reading.refusal;
import static io.certifront.core.testing.Reading.understood;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ProblemStatement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NlRefusalsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10 4 2 1 1  | 2000000000 4 2 1 1  | 2 | 2,000,000,000 variables
          10 4 2 1 1  | 10 2000000000 2 1 1 | 2 | 2,000,000,000 constraints
          10 4 2 1 1  | 10 4 99 1 1         | 2 | 99 objectives
          10 4 2 1 1  | 99999999999 4 2 1 1 | 2 | whole number
          10 4 2 1 1  | 10 4 2 1 1 1        | 2 | logical constraints
          1 1 0 0 0 0 | 1 1 1 0 0 0         | 3 | complementarity
          ' 0 0 0 1'  | 0 1 0 1             | 6 | external functions
          1 1 1 1 1   | 1 1 3 1 1           | 7 | do not add up
          1 0 0 0 1   | 1 0 0 0 2000000000  | 10 | defined variables
          priority    | sosno               | 11 | (SOS)
          V10 0 0     | V11 0 0             | 21 | v10 is used before it is defined
          C2          | C1                  | 27 | repeated
          o44         | o57                 | 41 | 'round'
          o44         | o99                 | 41 | o99
          o44         | f0 1                | 41 | external functions
          v5          | v12                 | 42 | 12 is out of range
          v5          | v7                  | 42 | unclear which variables are integers
          2 -3        | 5 1 1               | 54 | complementarity
          4 0.25      | 4 nan               | 55 | not a number
          4 0.25      | 4 0,25              | 55 | decimal comma
          4 0.25      | 4 0.25 1            | 55 | too long
          4 0.25      | 2 inf               | 55 | no finite number
          9 0.5       | 9 1e999             | 85 | only a bound may be infinite
          """)
  void namesThePlaceAndTheCause(String good, String bad, int line, String cause)
      throws IOException {
    assertThat(refusal(NlSamples.mixed().replace(good, bad)))
        .startsWith("problem:" + line + ":")
        .contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed.nl", "mixed-binary.nl"})
  void refusesAFileThatIsCutAtAnyByte(String name) throws IOException {
    byte[] whole = NlSamples.bytes(name);
    Files.write(folder.resolve("cut.col"), NlSamples.bytes("mixed.col"));
    for (int length = 0; length < whole.length; length++) {
      Path file = Files.write(folder.resolve("cut.nl"), Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> Problem.read(file), "cut at %d", length)
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(file + ":");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mixed.nl", "mixed-binary.nl"})
  void damagedFilesAreRefusedOrReadAsTheirStoredTextIs(String name) throws IOException {
    byte[] whole = NlSamples.bytes(name);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 500; round++) {
      byte[] damaged = whole.clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        damaged[random.nextInt(whole.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
      }
      Path file = Files.write(folder.resolve("damaged.nl"), damaged);
      Problem problem;
      try {
        problem = Problem.read(file);
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageStartingWith(file + ":");
        refused++;
        continue;
      }
      assertThat(understood(ProblemStatement.of(Model.of(problem)).parse()))
          .isEqualTo(understood(problem));
    }
    assertThat(refused).isBetween(200, 450);
  }

  @ParameterizedTest
  @CsvSource({
    "a b c, 'mixed.col: expected 10 names, not 3'",
    "a b c d a f g h i j, mixed.col:5: this name is empty or repeated"
  })
  void refusesNamesThatDoNotFit(String names, String message) throws IOException {
    Files.writeString(folder.resolve("mixed.col"), names.replace(' ', '\n'));
    Path file = NlSamples.copy("mixed.nl", folder);

    assertThatThrownBy(() -> Problem.read(file)).hasMessageContaining(message);
  }

  @Test
  void thereAreNoParametersToSet() {
    assertThatThrownBy(() -> Problem.parse(NlSamples.minimizing("v0"), Map.of("n", "1")))
        .hasMessageContaining("no parameters");
  }
}
