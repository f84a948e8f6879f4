package io.certifront.core.reader;

import static io.certifront.core.testing.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.core.api.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong or ambiguous gets its line, its column, its cause and a mend. */
class RefusalsTest {
  private static final String VARIABLES = "variables:\n  length: [0, 1]\n  x[1..3]: [0, 1]\n";

  /** Each text follows the three lines of variables; a tilde is a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          minimze: length                         | 4:1  | unknown key 'minimze' | Did you mean 'minimize'?
          minimize: 1~minimize: 2                 | 5:1  | repeated              | Remove or rename
          minimize: 1~Minimise: 2                 | 5:1  | repeated              | Merge
          minimize: 2*lenght                      | 4:13 | unknown name 'lenght' | Did you mean 'length'?
          minimize: "1 + lenght"                  | 4:16 | unknown name          | Did you mean
          minimize: >~  1 +~  2*lenght            | 6:5  | unknown name          | Did you mean
          minimize: {𝑓: 2*lenght}                 | 4:17 | unknown name          | Did you mean
          minimize: sqr(length)                   | 4:11 | unknown function      | Did you mean 'sqrt'?
          minimize: e^length                      | 4:11 | unknown name 'e'      | exp(1)
          minimize: 2length                       | 4:12 | operator is missing   | 2*x
          minimize: 2(length + 1)                 | 4:12 | operator is missing   | 2*x
          minimize: x(1)                          | 4:11 | no function           | x[1]
          minimize: 0,5*length                    | 4:12 | decimal comma         | 0.5
          minimize: [0,5*length]                  | 4:14 | decimal comma         | 0.5
          minimize: {f: 0,5*length}               | 4:17 | decimal comma         | 0.5
          minimize: sqrt(0,5)                     | 4:11 | takes 1 argument      | never decimals
          minimize: max(length, 0,5)              | 4:24 | decimal comma         | 0.5
          constraints:~- length <= 1~  - length <= 2 | 6:3 | new constraint, or a minus | Indent it
          constraints:~- a: length = 1~     - length = 2 | 6:6 | new constraint, or a minus | in quotes
          minimize: 1 000*length                  | 4:13 | two numbers in a row  | without spaces
          minimize: (length                       | 4:11 | never closed          | Add ')'
          minimize: x[4]                          | 4:11 | x[4] is out of range  | from x[1] to x[3]
          minimize: sum(x[i] for i in 0..2)       | 4:15 | x[0] is out of range  | from x[1] to x[3]
          minimize: x[1.5]                        | 4:13 | an index              | whole number
          minimize: min(x[i] for i in 1..0)       | 4:11 | no values             | Check the range
          minimize: length^log(exp(2))            | 4:18 | exponent is whole     | Write it as a number
          minimize: length + inf                  | 4:20 | infinite              | Leave
          minimize: 1e400                         | 4:11 | limits                | 1e308
          `  y: [0, 1,5]`                         | 4:6  | two bounds            | not a comma
          `  y: [2, 1]`                           | 4:6  | reversed              | lower one first
          `  y: [0.10000000000000000001, 0.1]`    | 4:6  | reversed              | lower one first
          `  y: [0, length]`                      | 4:10 | must be a constant    | under constraints
          `  y: {bounds: [0, 1], type: int}`      | 4:29 | unknown type          | binary or real
          `  x[3..4]: [0, 1]`                     | 4:3  | declared twice        | disjoint
          `  pi: [0, 1]`                          | 4:3  | built in              | another name
          parameters: {a: [0,5, 1,5]}             | 4:20 | decimal comma         | 0.5
          constraints: [length < 1]               | 4:22 | strict '<'            | Write '<='
          constraints: [length =< 1]              | 4:23 | comparison            | '<='
          constraints: [length != 1]              | 4:22 | not equal             | Use <=
          constraints: [length]                   | 4:15 | needs <=              | x + y <= 1
          constraints: [length <= 0,5]            | 4:27 | decimal comma         | 0.5
          constraints:~- a: length <= 1~- a: length >= 0 | 6:3 | 'a' is repeated | Rename
          define: {a: b + 1, b: 2*a}              | 4:25 | a -> b -> a           | Make one a variable
          define:~  f(t): f(t - 1)                | 5:9  | circular              | Make one a variable
          define: {unused: lenght}                | 4:18 | unknown name          | Did you mean
          minimize: 1~---~minimize: 2             | 6:1  | second YAML document  | one problem
          minimize:~\tf: length                   | 5:1  | not valid YAML        | spaces, not tabs
          minimize: !length 1                     | 4:11 | '!'                   | Remove
          """)
  void aRefusalNamesPlaceCauseAndMend(String text, String place, String cause, String mend) {
    assertThat(refusal(VARIABLES + text.replace('~', '\n')))
        .startsWith("problem:" + place + ": ")
        .contains(cause, mend);
  }

  @Test
  void theMessageNamesTheFileAndUnderlinesTheFault(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("beam.yaml"), (VARIABLES + "minimize: 2*lenght").replace("\n", "\r\n"));
    assertThatThrownBy(() -> Problem.read(file))
        .hasMessage(
            file
                + ":4:13: unknown name 'lenght'. Did you mean 'length'?\n  minimize: 2*lenght\n"
                + " ".repeat(14)
                + "^^^^^^");
  }

  @Test
  void aMissingFileOrParameterIsNamed(@TempDir Path folder) {
    assertThatThrownBy(() -> Problem.read(folder.resolve("a.yaml")))
        .hasMessageEndingWith("a.yaml: there is no such file.");
    assertThatThrownBy(() -> Problem.read(folder)).hasMessageContaining("this is a folder");
    assertThatThrownBy(() -> Problem.parse("parameters: {size: 1}", Map.of("szie", "2")))
        .hasMessageEndingWith("no parameter 'szie'. Did you mean 'size'?");
  }
}
