package io.certifront.service.cli;

import static io.certifront.service.cli.CommandLineTest.config;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  static final String ODD_NAMES =
      """
      name: "</script><b>"
      parameters: {a: 1}
      variables: {größe: [0, 1], source: [0, 1]}
      minimize: {"=1+1": größe + source}
      maximize: {"</script><b>\\",;=2": a*sqrt(größe)}
      constraints: {"<img src=x onerror=alert(1)>": größe + source <= 2*a}
      solver: {relative: 0.01, deterministic: true}
      """;

  private Console console;
  private Path json;
  private Path html;
  private Path csv;

  @BeforeEach
  void name(@TempDir Path folder) {
    console = new Console(folder);
    json = folder.resolve("result.json");
    html = folder.resolve("page.html");
    csv = folder.resolve("points.csv");
  }

  @Test
  void aSavedResultGivesTheSameFilesAsItsRun() throws IOException {
    Path problem = console.write("odd.yaml", ODD_NAMES);
    console.expect(
        0, "solve", problem, "--set", "a=3/2", "-o", json, "--report", html, "--csv", csv);
    Files.delete(problem);
    console.expect(0, "report", json);
    assertThat(console.folder.resolve("result.html")).hasSameBinaryContentAs(html);
    console.expect(0, "report", json, "--csv", console.folder.resolve("again.csv"));
    assertThat(console.folder.resolve("again.csv")).hasSameBinaryContentAs(csv);
  }

  @Test
  void namesStayTextAndNumbersStayExact() throws IOException {
    console.expect(
        0,
        "solve",
        console.write("odd.yaml", ODD_NAMES),
        "-o",
        json,
        "--report",
        html,
        "--csv",
        csv);
    assertThat(Files.readString(html))
        .contains("<h1>&lt;/script&gt;&lt;b&gt;</h1>")
        .doesNotContain("</script><b>", "<img src=x");
    assertThat(Files.readString(csv)).startsWith("\uFEFF");
    List<Map<String, String>> rows = Console.rows(csv);
    String second = "</script><b>\",;'=2";
    assertThat(rows.get(0).keySet()).containsExactly("größe", "source", "'=1+1", second, "source_");
    JsonNode points = new ObjectMapper().readTree(json.toFile()).get("points");
    assertThat(rows).hasSize(points.size());
    for (int p = 0; p < rows.size(); p++) {
      assertThat(Double.valueOf(rows.get(p).get("größe")))
          .isEqualTo(points.get(p).at("/x/0").asDouble());
      assertThat(Double.valueOf(rows.get(p).get("'=1+1")))
          .isEqualTo(points.get(p).at("/f/0/1").asDouble());
      assertThat(Double.valueOf(rows.get(p).get(second)))
          .isEqualTo(points.get(p).at("/f/1/0").asDouble());
    }
  }

  @Test
  void theWordsRoundOutwardAndClaimNoMoreThanIsProved() throws IOException {
    assertThat(
            report(
                0,
                "{variables: {x: [0, 1]}, maximize: x/3, solver: {absolute: 0, relative: 1e-14}}"))
        .contains("Proved.", "f1 ≥ 0.333333333333.", "has f1 &gt; 0.333333333334.");
    assertThat(report(3, "{variables: {x: [0, inf]}, maximize: x}"))
        .contains("without a full proof", "is not known", "Why there is no proof:</p>\n<ul><li>")
        .doesNotContain("No feasible design has");
    assertThat(report(0, "{variables: {x: [0, 1]}, minimize: x, constraints: [x >= 2]}"))
        .contains("Proved infeasible.", "cannot hold together", "<li>c1", "<li>x.upper");
  }

  @Test
  void aTraceHasAReportAndATableButNothingToPick() throws IOException {
    console.expect(0, "trace", config("flower"), "--set", "depth=0.5", "-o", json, "--csv", csv);
    assertThat(Console.rows(csv).get(0)).containsOnlyKeys("x", "y");
    console.expect(0, "report", json, "--output", html);
    assertThat(html).content().contains("Proved to be a closed curve.");
    console.expect(3, "trace", config("flower"), "--node-limit", 0, "--report", html);
    assertThat(html).content().contains("No step from the start").doesNotContain("Proved to be");
    console.expect(2, "pick", json);
    assertThat(console.err).contains("this is a trace");
  }

  @Test
  void aDamagedResultLeavesAnEarlierReportAlone() throws IOException {
    console.expect(0, "solve", console.write("odd.yaml", ODD_NAMES), "-o", json, "--report", html);
    String page = Files.readString(html);
    String whole = Files.readString(json);
    for (String damaged : List.of(whole.substring(0, 2000), whole.replace("sqrt(", "sqrt(("))) {
      Files.writeString(json, damaged);
      console.expect(2, "report", json, "--output", html);
      assertThat(console.err).startsWith(json.toString()).contains("damaged");
      assertThat(html).hasContent(page);
    }
  }

  @Test
  void noOutputOverwritesAnotherOrTheInput() {
    console.expect(
        2, "solve", config("tanaka"), "-o", json, "--csv", console.folder.resolve("./result.json"));
    assertThat(console.err).contains("both --output and --csv");
    console.expect(3, "solve", config("tanaka"), "-o", json, "--node-limit", 1);
    console.expect(2, "report", json, "--output", json);
    assertThat(json).content().startsWith("{\"format\"");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskCostsOnlyItsOwnFile() {
    console.expect(
        2, "solve", config("tanaka"), "--node-limit", 1, "--csv", "/dev/full", "--report", html);
    assertThat(console.err).contains("/dev/full: cannot write");
    assertThat(html).content().endsWith("</html>\n");
  }

  private String report(int status, String problem) throws IOException {
    console.expect(status, "solve", console.write("problem.yaml", problem), "--report", html);
    return Files.readString(html);
  }
}
