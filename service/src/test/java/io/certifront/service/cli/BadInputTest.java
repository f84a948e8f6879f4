package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that must be neither misread nor met with silence. */
class BadInputTest {
  private static final String LINE =
      "parameters: {a: 1}\nvariables: {x: [0, 1]}\nminimize: {f: x, g: a - x}\n";

  @TempDir Path folder;
  private Console console;

  @BeforeEach
  void open() {
    console = new Console(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --absolute           | 0,001
          --absolute           | 2,5e-3
          --absolute           | 0,01,0,02
          --relative           | 0,01
          --equality-tolerance | 0,01
          --pave               | 0,5
          --time-limit         | 1,5m
          --node-limit         | 1,000
          --set                | a=0,5
          """)
  void aDecimalCommaInAnOptionIsNamed(String option, String value) throws IOException {
    console.expect(2, "solve", console.write("line.yaml", LINE), option, value);
    assertThat(console.err).contains(option, "decimal comma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n  absolute: 0,001", " {absolute: 0,001}", " {absolute: [0,001]}"})
  void aDecimalCommaInTheSolverSectionIsNamed(String section) throws IOException {
    console.expect(2, "check", console.write("line.yaml", LINE + "solver:" + section));
    assertThat(console.err).contains("line.yaml:", "decimal comma");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[1,2]", "1, 2", "1.0,2", "1e0,2"})
  void aListOfTolerancesIsStillAList(String list) throws IOException {
    Path problem = console.write("line.yaml", LINE + "solver:\n  absolute: " + list);
    console.expect(0, "solve", problem, "-q", "--deterministic", "-o", folder.resolve("r.json"));
    assertThat(folder.resolve("r.json")).content().containsPattern("tolerance\":\\[1.0,\\s*2.0]");
  }

  @ParameterizedTest
  @CsvSource({
    "a.yaml, 7b5c72746631, rich text",
    "a.yaml, 60606079616d6c, Markdown",
    "a.bch, 1f8b0800, gunzip",
    "a.xlsx, 504b03041400, .xlsx"
  })
  void aFileOfAnotherKindIsNamedAsSuch(String name, String start, String kind) throws IOException {
    console.expect(2, "check", Files.write(folder.resolve(name), HexFormat.of().parseHex(start)));
    assertThat(console.err).contains(name + ":1:1: this is ", kind);
  }

  @Test
  void namedConstraintsWithoutASpaceAfterTheColonGetTheMend() throws IOException {
    console.expect(2, "check", console.write("a.yaml", LINE + "constraints:\n  c1:x<=1"));
    assertThat(console.err).contains("a.yaml:5:5", "needs a space after");
  }

  @Test
  void halfOfASurrogatePairInANameCostsNoFile() throws IOException {
    Path problem =
        console.write("odd.yaml", "name: \"\\ud800\"\nvariables: {x: [0, 1]}\nminimize: x");
    Path result = folder.resolve("r.json");
    Path report = folder.resolve("r.html");
    console.expect(0, "solve", problem, "--output", result, "--report", report);
    assertThat(result).content().contains("\"proved\"");
    assertThat(report).content().contains("</html>");
  }

  @Test
  void standardOutputThatCannotBeWrittenIsAFailure() throws IOException {
    Writer full = Writer.nullWriter();
    full.close();
    StringWriter err = new StringWriter();
    String problem = console.write("line.yaml", LINE).toString();
    assertThat(Main.run(new PrintWriter(full), new PrintWriter(err), "check", problem))
        .isEqualTo(2);
    assertThat(err.toString()).contains("standard output: cannot write");
  }

  @Test
  void aFileThatRunsOutOfMemoryCostsNoOtherFile() {
    OutputFiles files = new OutputFiles();
    files.expect("--report", folder.resolve("r.html"), folder);
    files.expect("--csv", folder.resolve("r.csv"), folder);
    files.write(
        "--report",
        out -> {
          throw new OutOfMemoryError();
        });
    files.write("--csv", out -> out.write("x"));
    assertThatThrownBy(files::finish).hasMessageContainingAll("r.html", "CERTIFRONT_OPTS=-Xmx");
    assertThat(folder.toFile().list()).containsExactly("r.csv");
  }
}
