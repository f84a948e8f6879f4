package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The trace command, and what the summary of a solve says of its curves. */
class TraceCommandTest {
  private static final Path CONFIGS = Path.of(System.getProperty("certifront.root"), "configs");
  private static final String SQUARE = "x: [-2, 2], y: [-2, 2]";
  private static final String CIRCLE = "x^2 + y^2 = 1";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void aLoopIsProvedAndItsFileStandsAlone() throws IOException {
    String text = "parameters: {r: 1}\n" + curve(SQUARE, "x^2 + y^2 = r^2", "x: 1, y: 0");
    JsonNode result = trace(0, text, "--set", "r=1.50");
    assertThat(out.toString()).startsWith("problem: proved to be a closed curve.");
    assertThat(result.get("format").asInt()).isEqualTo(1);
    assertThat(result.get("ends").toString()).isEqualTo("[\"loop\"]");
    assertThat(result.get("variables").toString()).isEqualTo("[\"x\",\"y\"]");
    assertThat(result.get("parameters").toString()).isEqualTo("{\"r\":\"1.50\"}");
    assertThat(result.get("problem").asText()).isEqualTo(text);
    assertThat(result.at("/statistics/parallelotopes").asInt()).isPositive();
    double[][] points = points(result);
    assertThat(points[0]).containsExactly(new double[] {1.5, 0}, within(1e-14));
    assertThat(points[points.length - 1]).isEqualTo(points[0]);
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "1000, 2", "1e9, 1e9", "1e12, 2", "inf, inf"})
  void aCircleIsSmoothAndAccurateHoweverWideItsBounds(String x, String y) throws IOException {
    String bounds = "x: [-%s, %s], y: [-%s, %s]".formatted(x, x, y, y);
    double[][] points = points(trace(0, curve(bounds, CIRCLE, "x: 0.6, y: 0.8")));
    double swept = 0;
    for (int p = 1; p < points.length; p++) {
      double[] a = points[p - 1];
      double[] b = points[p];
      assertThat(Math.hypot(b[0], b[1])).isCloseTo(1, within(1e-12));
      double angle = Math.abs(Math.asin(a[0] * b[1] - a[1] * b[0]));
      assertThat(angle).isLessThan(0.1);
      swept += angle;
    }
    assertThat(swept).isCloseTo(2 * Math.PI, within(1e-9));
  }

  @Test
  void theSharpestFlowerIsStillALoop() throws IOException {
    JsonNode result =
        trace(0, Files.readString(CONFIGS.resolve("flower.yaml")), "--set", "depth=0.9999");
    assertThat(result.get("ends").toString()).isEqualTo("[\"loop\"]");
  }

  @Test
  void aCurveEndsWhereItCrossesAnInequality() throws IOException {
    JsonNode result = trace(0, curve(SQUARE, CIRCLE + ", x <= 0.6", "x: -1, y: 0"));
    assertThat(result.get("ends").toString()).isEqualTo("[\"left-domain\",\"left-domain\"]");
    double[][] points = points(result);
    assertThat(points[0][1] * points[points.length - 1][1]).isCloseTo(-0.64, within(1e-12));
    assertThat(out.toString())
        .contains("leaves the domain at both ends")
        .containsPattern("x +0\\.6 +0\\.6")
        .doesNotContain("singular");
  }

  @Test
  void aCrossingIsSingularAndLeavesTheTraceUnfinished() throws IOException {
    JsonNode result = trace(3, curve(SQUARE, "(x^2 + y^2)^2 = x^2 - y^2", "x: 1, y: 0"));
    assertThat(result.get("ends").toString()).isEqualTo("[\"singular\",\"singular\"]");
    assertThat(points(result)[0]).containsExactly(new double[] {0, 0}, within(1e-6));
    assertThat(out.toString()).contains("as far as it was followed", "singular: no further step");
  }

  @Test
  void noCurveIsClaimedWithoutAStep() throws IOException {
    trace(3, curve(SQUARE, CIRCLE + ", x^2 + y^2 <= 1 - 1e-18", "x: 1, y: 0"));
    assertThat(out.toString()).startsWith("problem: no step from the start was proved.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x^2 + y^2 = 1, x >= 0.6, y >= 0.8 + 1e-16 | x: 0.6, y: 0.8",
        "x^2 + y^2 = 1, x + y >= 1.4, x + y <= 1.4 - 1e-16 | x: 0.6, y: 0.8",
        "x = 3*y, x >= 0.3, y <= 0.1 - 1e-18 | x: 0.3, y: 0.1"
      })
  void aCurveThatMissesTheDomainByRoundingIsNotProved(String constraints, String start)
      throws IOException {
    assertThat(run("trace", write(curve(SQUARE, constraints, start)))).isIn(2, 3);
    assertThat(out.toString()).doesNotContain("proved to be");
  }

  @Test
  void aStartWithinRoundingOfAnInequalityStillGivesTheCurve() throws IOException {
    double[][] points =
        points(trace(0, curve(SQUARE, CIRCLE + ", x + y >= 1.4", "x: 0.6, y: 0.8")));
    assertThat(points[0][0] * points[points.length - 1][0]).isCloseTo(0.48, within(1e-12));
  }

  @Test
  void theNodeLimitCountsParallelotopes() throws IOException {
    JsonNode result = trace(3, curve(SQUARE, CIRCLE, "x: 1, y: 0"), "--node-limit", "3", "--quiet");
    assertThat(result.get("ends").toString()).isEqualTo("[\"stopped\",\"stopped\"]");
    assertThat(result.at("/statistics/parallelotopes").asInt()).isEqualTo(3);
    assertThat(out.toString() + err).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = y, x = 1 | x: 1, y: 1 | one equality fewer than variables",
        "x^2 + y^2 = -1 | x: 1, y: 0 | no regular point",
        "x = y, x <= 0 | x: 1, y: 1 | breaks a bound or an inequality",
        "x = y | x: 1 | the start has no value for y"
      })
  void whatIsNoCurveIsRefused(String constraints, String start, String message) throws IOException {
    assertThat(run("trace", write(curve(SQUARE, constraints, start)))).isEqualTo(2);
    assertThat(err.toString()).containsPattern("problem\\.yaml:\\d+:\\d+: ").contains(message);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void theSummaryNamesTheActiveLimitsAlongTheFront() {
    assertThat(run("solve", CONFIGS.resolve("speed-reducer.yaml").toString(), "--deterministic"))
        .isZero();
    assertThat(out.toString())
        .containsSubsequence(
            "on every stretch: g7, g9, module.lower, diameter2.lower",
            "volume 2715.6 to 2884.2: teeth.lower, length1.lower",
            "volume 2884.2 to 2985.3: g8, teeth.lower",
            "volume 2985.3 to 3300: g8, diameter1.upper");
  }

  @Test
  void theStretchesOfAMaximisedObjectiveCarryItsSign() throws IOException {
    solve(0, "maximize: {a: x, b: y}\nconstraints: {disc: x^2 + y^2 <= 1}");
    assertThat(out.toString()).containsPattern("\n  a \\S+ to 1: disc\n");
  }

  @Test
  void aFrontThatNothingLimitsListsNoLimits() throws IOException {
    solve(0, "minimize: [x^2 + y^2, (x - 1)^2 + y^2]");
    assertThat(out.toString()).doesNotContain("Active constraints", "The first two");
  }

  @Test
  void theSummarySaysWhatItLeavesOut() throws IOException {
    solve(0, "minimize: [x^2, (x - 1)^2, (x - 2)^2]");
    assertThat(out.toString()).contains("(The first two of 3 objectives.)");
    solve(3, "minimize: log(x)");
    assertThat(out.toString()).contains("How much better other designs may be is not known.");
  }

  private static String curve(String variables, String constraints, String start) {
    return "variables: {%s}\nconstraints: [%s]\nstart: {%s}\n"
        .formatted(variables, constraints, start);
  }

  private static double[][] points(JsonNode result) {
    return new ObjectMapper().convertValue(result.get("points"), double[][].class);
  }

  private void solve(int exit, String text) throws IOException {
    String file = write("variables: {" + SQUARE + "}\n" + text);
    assertThat(run("solve", file, "--deterministic", "--node-limit", "5000")).isEqualTo(exit);
  }

  private JsonNode trace(int exit, String text, String... options) throws IOException {
    Path output = folder.resolve("curve.json");
    List<String> arguments =
        new ArrayList<>(List.of("trace", write(text), "--output", output.toString()));
    arguments.addAll(List.of(options));
    assertThat(run(arguments.toArray(String[]::new))).as("%s%s", out, err).isEqualTo(exit);
    return new ObjectMapper().readTree(output.toFile());
  }

  private String write(String text) throws IOException {
    return Files.writeString(folder.resolve("problem.yaml"), text).toString();
  }

  private int run(String... arguments) {
    return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
  }
}
