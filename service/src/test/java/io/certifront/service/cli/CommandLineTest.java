package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.certifront.core.text.Numbers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  static final Path CONFIGS = Path.of(System.getProperty("certifront.root"), "configs");

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void solveSummarisesTheProofAndNamesTheDesigns() {
    assertThat(run("solve", config("speed-reducer"))).isZero();
    assertThat(out.toString())
        .startsWith("speed-reducer: proved.")
        .contains("each proved feasible", " in volume", " in stress")
        .containsPattern("best volume +best stress +knee")
        .containsPattern("volume +2715\\.6")
        .containsPattern("teeth +17 ");
  }

  @Test
  void theSummaryNamesTightInequalities() throws IOException {
    String text =
        "{variables: {x: [0, 1], y: [0, 1]}, minimize: x, constraints: [x + y <= 0.3, x + y >= %s]}";
    solve(0, text.formatted("0.2"));
    assertThat(out.toString()).doesNotContain("tight");
    solve(3, text.formatted("0.3"));
    assertThat(out.toString()).contains("--tight-points");
    solve(0, text.formatted("0.3"), "--tight-points");
    assertThat(out.toString())
        .contains("The design has tight functions, which leave no room or sit on a jump: c1, c2.");
  }

  @Test
  void theResultFileStandsAlone() throws IOException {
    String text =
        """
        name: "</script>=1+1"
        parameters: {a: 0.1, w: [1, 2.50]}
        variables: {x: [-2, 2], y: [-2, 2]}
        maximize: {gain: "w[2]*x"}
        minimize: {cost: y}
        constraints: [x^2 + y^2 = a]
        """;
    JsonNode result = solve(0, text, "--set", "a=0.30", "--relative", "0.01", "--quiet");
    assertThat(out.toString() + err).isEmpty();
    assertThat(result.get("format").asInt()).isEqualTo(1);
    assertThat(result.get("status").asText()).isEqualTo("proved");
    assertThat(result.get("name").asText()).isEqualTo("</script>=1+1");
    assertThat(result.get("problem").asText()).isEqualTo(text);
    assertThat(result.get("parameters").toString())
        .isEqualTo("{\"a\":\"0.30\",\"w\":[\"1\",\"2.50\"]}");
    assertThat(result.at("/settings/relative").asDouble()).isEqualTo(0.01);
    assertThat(result.at("/objectives/0/sense").asText()).isEqualTo("maximize");
    assertThat(result.at("/points/0/f/0/0").asDouble())
        .isCloseTo(2.5 * Math.sqrt(0.3), within(0.02));
    assertThat(result.at("/points/5/box")).hasSize(2);
    int bySource = 0;
    for (JsonNode count : result.at("/statistics/points")) {
      bySource += count.asInt();
    }
    assertThat(bySource).isEqualTo(result.get("points").size());
  }

  @Test
  void statisticsShowsThePartsThatTheResultHolds() throws IOException {
    JsonNode result =
        solve(
            0,
            Files.readString(Path.of(config("two-discs"))),
            "--deterministic",
            "--statistics",
            "-q");
    JsonNode parts = result.at("/statistics/parts");
    assertThat(parts.at("/evolution/calls")).isEqualTo(result.at("/statistics/generations"));
    assertThat(parts.at("/continuation/gain").asDouble()).isGreaterThan(100);
    assertThat(out.toString()).containsPattern("part +calls +seconds +gain");
    parts
        .fieldNames()
        .forEachRemaining(
            name ->
                assertThat(out.toString())
                    .containsPattern(
                        name
                            + " +"
                            + Numbers.grouped(parts.get(name).get("calls").asLong())
                            + " "));
  }

  @Test
  void infinitiesAreWrittenAsText() throws IOException {
    JsonNode result = solve(3, "{variables: {x: [0, inf]}, maximize: x}");
    assertThat(result.get("gap").textValue()).isEqualTo("Infinity");
    assertThat(result.at("/bound/0/0").textValue()).isEqualTo("Infinity");
  }

  @Test
  void anInfeasibleProblemExitsWithZeroAndAnEmptyBound() throws IOException {
    JsonNode result = solve(0, "{variables: {x: [0, 1]}, minimize: x, constraints: [x >= 2]}");
    assertThat(result.get("status").asText()).isEqualTo("infeasible");
    assertThat(result.get("bound")).isEmpty();
  }

  @Test
  void theSummaryRoundsItsClaimsOutward() throws IOException {
    solve(0, "{variables: {x: [0, 1]}, maximize: x/3}", "--absolute", "0", "--relative", "1e-14");
    assertThat(out.toString()).contains("f1 >= 0.333333333333.", "has f1 > 0.333333333334.");
  }

  @Test
  void checkPrintsTheProblemAsUnderstood() {
    assertThat(run("check", config("mop"), "--set", "n=3")).isZero();
    assertThat(out.toString())
        .contains("mop: 3 variables, 2 objectives", "x[3] in [-5, 5]", "(x[1] - 1)^4");
  }

  @Test
  void everyExampleReads() throws IOException {
    try (Stream<Path> files = Files.list(CONFIGS)) {
      assertThat(files.filter(Files::isRegularFile).toList())
          .hasSizeGreaterThan(20)
          .allMatch(file -> run("check", file.toString()) == 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          --time-limit; soon;          --time-limit: expected a time such as 90s
          --relative;   0,01;          decimal comma
          --threads;    0;             --threads: the threads must be from 1
          --set;        m=3;           no parameter 'm'
          --relativ;    1;             --relative
          --output;     no/such.json;  does not exist
          """)
  void aWrongOptionExitsWithTwoAndNoStackTrace(String option, String value, String message) {
    assertThat(run("solve", config("mop"), option, value)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void theProblemIsNeverOverwritten() throws IOException {
    Path file = Files.copy(Path.of(config("kim")), folder.resolve("kim.yaml"));
    assertThat(run("solve", file.toString(), "--output", file.toString())).isEqualTo(2);
    assertThat(file).hasSameBinaryContentAs(Path.of(config("kim")));
  }

  @Test
  void helpHasExamplesAndNoCommandIsAnError() {
    assertThat(run("solve", "--help")).isZero();
    assertThat(out.toString()).contains("--time-limit", "Examples:");
    assertThat(run()).isEqualTo(2);
    assertThat(err.toString()).contains("solve", "check");
  }

  static String config(String name) {
    return CONFIGS.resolve(name + ".yaml").toString();
  }

  private JsonNode solve(int status, String problem, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("problem.yaml"), problem);
    Path output = folder.resolve("result.json");
    List<String> arguments =
        new ArrayList<>(List.of("solve", file.toString(), "-o", output.toString()));
    arguments.addAll(List.of(options));
    assertThat(run(arguments.toArray(String[]::new))).as(err.toString()).isEqualTo(status);
    return new ObjectMapper().readTree(output.toFile());
  }

  private int run(String... arguments) {
    return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
  }
}
