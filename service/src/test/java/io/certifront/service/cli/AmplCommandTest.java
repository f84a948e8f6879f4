package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmplCommandTest {
  private static final String SQUARE = "O0 0\no5\nv0\nn2\n";
  private static final String OTHER_SQUARE = "O1 0\no5\no0\nv0\nn-2\nn2\n";

  @TempDir Path folder;
  private Console console;
  private Path stub;

  @BeforeEach
  void nameTheFiles() {
    console = new Console(folder);
    stub = folder.resolve("a.b");
  }

  /** One variable in [0, 2], whose square is at least the given number. */
  private void write(String options, double least, String... objectives) throws IOException {
    console.write(
        "a.b.nl",
        options
            + "\n 1 1 "
            + objectives.length
            + " 0 0\n 1 1\n 0 0\n 1 1 1\n 0 0 0 1\n 0 0 0 0 0\n 0 0\n 0 0\n 0 0 0 0 0\n"
            + "C0\no5\nv0\nn2\n"
            + String.join("", objectives)
            + "r\n2 "
            + least
            + "\nb\n0 0 2\n");
  }

  private String message() throws IOException {
    return Files.readString(folder.resolve("a.b.sol")).split("\n\n", 2)[0];
  }

  private List<String> answer() throws IOException {
    return Files.readString(folder.resolve("a.b.sol")).split("\n\n", 2)[1].lines().toList();
  }

  @Test
  void answersWithTheOptimum() throws IOException {
    write("g3 1 1 0", 2, SQUARE);

    console.expect(0, stub, "-AMPL");

    assertThat(answer())
        .hasSize(11)
        .startsWith("Options", "3", "1", "1", "0", "1", "0", "1", "1")
        .endsWith("objno 0 0");
    assertThat(Double.parseDouble(answer().get(9))).isCloseTo(Math.sqrt(2), within(1e-5));
    assertThat(message()).containsPattern("proved(?s).*between (1.9999\\d*|2) and 2");
    assertThat(folder.resolve("a.b.json")).doesNotExist();
  }

  @Test
  void repeatsTheToleranceOfTheRequest() throws IOException {
    write("g3 1 3 0 1e-7", 9, SQUARE);

    console.expect(0, stub + ".nl", "-AMPL");

    assertThat(answer())
        .containsExactly("Options", "5", "1", "3", "0", "1", "0", "1", "0", "1e-7", "objno 0 200");
  }

  @Test
  void aRequestWithoutOptionsGetsOnlyValues() throws IOException {
    write("g", 4, SQUARE);

    console.expect(0, stub, "-AMPL");

    assertThat(answer()).containsExactly("2", "objno 0 0");
  }

  @ParameterizedTest
  @CsvSource({"0, node_limit=1 relative=1e-9 without=continuation, 400", "9, node_limit=1, 200"})
  void onlyAProofIsCalledSolved(double least, String options, int code) throws IOException {
    write("g3 1 1 0", least, SQUARE, OTHER_SQUARE);

    console.expect(0, (Object[]) (stub + "\n-AMPL\n" + options.replace(' ', '\n')).split("\n"));

    assertThat(answer()).endsWith("objno 0 " + code);
  }

  @ParameterizedTest
  @CsvSource({"2, 401", "9, 471"})
  void withoutTheSearchNothingIsProved(double least, int code) throws IOException {
    write("g3 1 1 0", least, SQUARE);

    console.expect(0, stub, "-AMPL", "without=search");

    assertThat(answer()).endsWith("objno 0 " + code);
  }

  @Test
  void answersWithTheKneeAndSavesTheFront() throws IOException {
    write("g3 1 1 0", 0, SQUARE, OTHER_SQUARE);

    console.expect(0, stub, "-AMPL", "deterministic=1", "outlev=0");

    assertThat(console.out).isEmpty();
    assertThat(Double.parseDouble(answer().get(9))).isCloseTo(1, within(0.02));
    assertThat(message()).contains("knee").endsWith("a.b.json");
    console.expect(0, "pick", folder.resolve("a.b.json"), "--json");
    assertThat(console.out).contains(answer().get(9));
  }

  @Test
  void savesTheFrontOverAnEarlierResultButNotOverOtherData() throws IOException {
    write("g3 1 1 0", 0, SQUARE, OTHER_SQUARE);
    console.expect(0, stub, "-AMPL", "relative=0.1");
    console.expect(0, stub, "-AMPL", "relative=0.1");
    assertThat(message()).endsWith("a.b.json");
    Path data = console.write("a.b.json", "{\"demand\": 3}");

    console.expect(0, stub, "-AMPL", "relative=0.1");

    assertThat(data).hasContent("{\"demand\": 3}");
    assertThat(folder.resolve("a.b.result.json")).content().contains("proved");
  }

  @ParameterizedTest
  @CsvSource({
    "relativ=1, Did you mean 'relative'?",
    "relative=much, expected a number",
    "threads, needs a value",
    "checkpoint_every=soon, soon",
    "set=n=1, unknown option"
  })
  void aBadOptionGetsNoAnswer(String option, String message) throws IOException {
    write("g3 1 1 0", 2, SQUARE);

    console.expect(2, stub, "-AMPL", option);

    assertThat(console.err).contains(message);
    assertThat(folder.resolve("a.b.sol")).doesNotExist();
  }

  @Test
  void aMissingFileIsBadInput() {
    console.expect(2, stub, "-AMPL");
    assertThat(console.err).contains("a.b.nl: there is no such file");
    console.expect(2, "-AMPL");
    assertThat(console.err).contains("name the .nl file");
  }

  @Test
  void tellsItsVersionAndItsKeywords() {
    console.expect(0, "-v");
    assertThat(console.out).startsWith("certifront ");
    console.expect(0, "-=");
    assertThat(console.out).contains("time_limit ", "equality_tolerance ");
  }
}
