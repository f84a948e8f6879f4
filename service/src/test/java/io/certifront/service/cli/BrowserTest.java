package io.certifront.service.cli;

import static io.certifront.service.cli.CommandLineTest.config;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Opens each kind of report in Chromium, and uses it as a reader would. */
class BrowserTest {
  private static Browser browser;

  private Console console;
  private Path page;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void name(@TempDir Path folder) {
    console = new Console(folder);
    page = folder.resolve("report.html");
  }

  @AfterEach
  void theConsoleStayedClean() {
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void aClickShowsThatDesignWithItsSlacks() throws IOException {
    console.expect(0, "solve", console.write("odd.yaml", ReportTest.ODD_NAMES), "--report", page);
    browser.open(page);
    assertThat(browser.text("h1")).isEqualTo("</script><b>");
    assertThat(browser.count("b, img")).isZero();
    assertThat(shown("größe")).as("the knee").isCloseTo(0.35, within(0.06));
    browser.click("#front .chart", 0.95, 0.08);
    assertThat(shown("größe")).isGreaterThan(0.9);
    assertThat(shown("=1+1")).isCloseTo(shown("größe") + shown("source"), within(1e-7));
    assertThat(shown("<img src=x onerror=alert(1)>")).isCloseTo(2 - shown("=1+1"), within(0.006));
    browser.press("Best =1+1");
    assertThat(shown("=1+1")).isLessThan(0.02);
  }

  @Test
  void aFrontOfAHundredThousandPointsDrawsOnlyWhatShowsAndZoomsToTheRest() throws IOException {
    int size = 100_000;
    StringJoiner points = new StringJoiner(",");
    StringJoiner bound = new StringJoiner(",");
    StringJoiner paving = new StringJoiner(",");
    for (int i = 0; i < size; i++) {
      String f = "[[" + i + "," + i + "],[" + -i + "," + -i + "]]";
      points.add("{\"x\":[" + i + "," + i % 999 + "],\"f\":" + f + ",\"source\":\"search\"}");
      bound.add("[" + (i - 1) + "," + (-i - 1) + "]");
      paving.add("[[" + i + "," + (i + 1) + "],[" + i % 999 + ",999]]");
    }
    String result =
        """
        {"format": 1, "status": "proved", "reason": "", "variables": ["x", "y"], "gap": 1,
         "objectives": [{"name": "a", "sense": "minimize"}, {"name": "b", "sense": "minimize"}],
         "equalityTolerance": 0, "tolerance": [1, 1], "statistics": {"seconds": 1},
        """;
    console.write(
        "report.json",
        result
            + "\"points\":["
            + points
            + "],\"bound\":["
            + bound
            + "],\"paving\":["
            + paving
            + "]}");
    console.expect(0, "report", console.folder.resolve("report.json"));
    browser.open(page);
    assertThat(browser.text(".findings")).contains("100,000 designs", "100,000 boxes");
    assertThat(browser.charts("#paving")).isOne();
    assertThat(ofFront("series.at(-1).data.length")).isBetween(200.0, 2000.0);
    browser.drag("#front .chart", 0.4, 0.5);
    assertThat(ofFront("xAxis[0].max") - ofFront("xAxis[0].min"))
        .isBetween(0.09 * size, 0.14 * size);
    browser.press("Close-up");
    assertThat(ofFront("series.at(-1).data.length")).isBetween(19.0, 21.0);
  }

  @Test
  void arcsAreNamedByTheirActiveSets() {
    console.expect(0, "solve", config("speed-reducer"), "--deterministic", "--report", page);
    browser.open(page);
    assertThat(browser.text("#front")).contains("On every arc: g7, g9", "g8, teeth.lower");
    assertThat(browser.charts("#variables")).isGreaterThanOrEqualTo(3);
    assertThat(browser.charts("#gap")).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | minimize: [x, y, 2 - x - y], solver: {relative: 0.1}          | #pairs, #parallel | 4
          0 | maximize: sin(9*x)*y                                          | #bounds           | 1
          3 | maximize: 1/x                                                 | #bounds           | 1
          0 | minimize: [x, x + y]                                          | #front            | 1
          3 | minimize: [log(x), y - x], solver: {node-limit: 20}           | #front            | 1
          0 | minimize: [x, y], constraints: [x >= 2]                       | #design           | 0
          """)
  void eachKindOfResultGetsItsPictures(int status, String goals, String places, int charts)
      throws IOException {
    Path problem =
        console.write("problem.yaml", "{variables: {x: [0, 1], y: [0, 1]}, " + goals + "}");
    console.expect(status, "solve", problem, "--report", page);
    browser.open(page);
    assertThat(browser.charts(places)).isEqualTo(charts);
  }

  @Test
  void aTraceCanBePickedToo() {
    console.expect(0, "trace", config("flower"), "--set", "depth=0.5", "--report", page);
    browser.open(page);
    browser.click("#curve .chart", 0.53, 0.07);
    assertThat(shown("y")).isCloseTo(Math.sqrt(1.5), within(0.02));
  }

  @Test
  void anExperimentGetsItsProfilesAndFronts() throws IOException {
    console.write("line.yaml", CompareTest.LINE);
    Path experiment =
        console.write(
            "e.yaml",
            "{problems: [line.yaml], solvers: {<b>: {}, cut: {node-limit: 0}}, warm-up: 0s, time-limit: 1s}");
    console.expect(0, "compare", experiment, "--output", console.folder);
    browser.open(page);
    assertThat(browser.charts("#profile-0, #profile-1, #problem-0")).isEqualTo(4);
    assertThat(browser.count("b")).isZero();
  }

  private static double shown(String name) {
    Matcher row =
        Pattern.compile("(?m)^" + Pattern.quote(name) + "\\s+(\\S+)")
            .matcher(browser.text("#design"));
    assertThat(row.find()).as(name).isTrue();
    return Double.parseDouble(row.group(1));
  }

  private static double ofFront(String path) {
    String chart = "echarts.getInstanceByDom(document.querySelector('#front .chart > div'))";
    return ((Number) browser.evaluate(chart + ".getOption()." + path)).doubleValue();
  }
}
