package io.certifront.service.cli;

import static io.certifront.service.cli.CommandLineTest.config;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

/** Opens each kind of report in Chromium, and uses it as a reader would. */
class BrowserTest {
  private static Browser browser;

  private Console console;
  private Path page;

  @BeforeAll
  static void start() {
    browser = Browser.chromium();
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

  @ParameterizedTest
  @ValueSource(strings = {"x", "[x, p/x]"})
  void aSweepDrawsItsValuesTogether(String objectives) throws IOException {
    Path problem =
        console.write(
            "p.yaml", "{parameters: {p: 1}, variables: {x: [p, 3]}, minimize: " + objectives + "}");
    console.expect(0, "sweep", problem, "--over", "p=1,2", "--output", console.folder);
    browser.open(page);

    assertThat(browser.charts("#sweep")).isOne();
    assertThat(browser.text("#sweep .legend")).contains("p = 1", "p = 2");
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
  void eachDesignShowsItsPrices() throws IOException {
    String text =
        "{variables: {x: [0, 1], y: [0, 9]}, minimize: {a: x, b: 3*y}, constraints: {enough: 2*x + y >= 4}}";
    console.expect(0, "solve", console.write("p.yaml", text), "--report", page);
    browser.open(page);
    assertThat(browser.text(".findings")).contains("were checked again", "the solver's word");
    assertThat(browser.text("#prices"))
        .containsIgnoringWhitespaces("costs in a b 0.167", "gains in a enough 0.5");
    assertThat(browser.count("#tight")).isZero();
  }

  @Test
  void aTightDesignIsMarked() throws IOException {
    Path problem =
        console.write(
            "p.yaml", "{variables: {x: [-1, 1]}, minimize: {cost: 'if(x = 0.1, -1, x^2)'}}");
    console.expect(0, "solve", problem, "--tight-points", "--report", page);
    browser.open(page);
    assertThat(browser.text(".findings")).contains("Marked as tight: 1 design");
    assertThat(browser.text("#tight")).startsWith("Tight: cost.");
  }

  @Test
  void arcsAreNamedByTheirActiveSets() {
    console.expect(0, "solve", config("speed-reducer"), "--deterministic", "--report", page);
    browser.open(page);
    assertThat(browser.text("#front")).contains("On every arc: g7, g9", "g8, teeth.lower");
    assertThat(browser.charts("#variables")).isGreaterThanOrEqualTo(3);
    assertThat(browser.text("#design"))
        .containsPattern("g7\\s+active")
        .containsPattern("g1\\s+0\\.\\d");
    browser.click("#gap .chart", 0.5, 0.5);
    assertThat(browser.charts("#gap")).isOne();
  }

  @Test
  void limitsGovernEveryPickAndTheCommandPicksTheSameDesign() throws IOException {
    Path problem =
        console.write(
            "plane.yaml",
            "{variables: {x: [0, 1], y: [0, 1]}, minimize: {a: x, b: y}, maximize: {c: x + y}}");
    Path result = console.folder.resolve("result.json");
    console.expect(0, "solve", problem, "--relative", 0.1, "--report", page, "-o", result);
    browser.open(page);
    assertThat(browser.text("#design")).containsSubsequence("minimised", "b", "maximised", "c");

    browser.drag("#parallel .chart", 0.06, 0.3, 0.06, 0.5);
    double least = Double.parseDouble(browser.value("[aria-label='a at least']"));
    double most = Double.parseDouble(browser.value("[aria-label='a at most']"));
    assertThat(most - least).isBetween(0.2, 0.3);
    browser.resize(1000);
    browser.type("[aria-label='b at most']", "0.7");
    for (Runnable pick :
        List.<Runnable>of(
            () -> browser.press("Knee"),
            () -> browser.press("Best a"),
            () -> browser.press("Best c"),
            () -> browser.click("#pairs .chart", 0.9, 0.2),
            () -> browser.click("#parallel .chart", 0.06, 0.9))) {
      pick.run();
      assertThat(shown("x")).isBetween(least, most);
      assertThat(shown("y")).isLessThanOrEqualTo(0.7);
      assertThat(pickByCommand(result).at("/x/x").asDouble()).isEqualTo(shown("x"));
    }
    browser.press("Knee");
    assertThat(browser.text("#within")).startsWith(pickByCommand(result).get("candidates") + " of");
    browser.type("[aria-label='b at most']", "0,7");
    assertThat(browser.text("#within")).contains("\"0,7\" is not used");
    browser.type("[aria-label='b at most']", "-1");
    assertThat(browser.text("#design")).contains("No design on this page meets the limits");
    browser.resize(1200);
  }

  @Test
  void aDesignAndItsChartsCanBeSavedAndPrinted() throws Exception {
    Path table = console.folder.resolve("all.csv");
    console.expect(
        0,
        "solve",
        console.write("odd.yaml", ReportTest.ODD_NAMES),
        "--report",
        page,
        "--csv",
        table);
    browser.open(page);
    double knee = shown("größe");
    browser.drag("#front .chart", 0.2, 0.4);
    browser.doubleClick("#front .chart");
    assertThat(shown("größe")).as("after a double click").isEqualTo(knee);
    assertThat(ofFront("xAxis[0].max")).isGreaterThan(1);

    browser.downloadTo(console.folder);
    browser.press("CSV");
    Map<String, String> design = Console.rows(download("design", ".csv")).get(0);
    assertThat(design.keySet()).containsExactly("größe", "source", "'=1+1", "</script><b>\",;'=2");
    assertThat(Double.valueOf(design.get("größe"))).isEqualTo(knee);
    assertThat(Console.rows(table)).anyMatch(row -> Double.parseDouble(row.get("größe")) == knee);
    browser.evaluate(
        "addEventListener('copy', event => window.copied = event.clipboardData.getData('text/plain'))");
    browser.press("Copy");
    assertThat((String) browser.evaluate("copied")).startsWith("größe: " + knee + "\nsource: ");

    browser.press("SVG");
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(download("", ".svg").toFile());
    assertThat(svg.getDocumentElement().getTextContent())
        .contains("=1+1 (min)", "=2 (max)", "the true front lies in here");
    browser.press("PNG");
    assertThat(ImageIO.read(download("", ".png").toFile()).getWidth()).isEqualTo(2160);

    assertThat(browser.print()).startsWith("%PDF".getBytes(UTF_8));
    browser.showAs("print");
    List<?> widths =
        (List<?>)
            browser.evaluate(
                "Chart.all.map(({ box }) => Math.round(100 * box.querySelector('svg:has(path)').getBoundingClientRect().width / box.clientWidth))");
    browser.showAs("screen");
    assertThat(widths)
        .hasSizeGreaterThan(1)
        .allMatch(percent -> (Long) percent > 30 && (Long) percent <= 100);
  }

  @Test
  void dominatedPartsOfCurvesAreFaint() {
    console.expect(0, "solve", config("zdt3"), "--set", "n=2", "--deterministic", "--report", page);
    browser.open(page);
    assertThat(ofFront("series.filter(series => series.name === 'dominated').length")).isPositive();
    assertThat(browser.text("#front")).contains("dominated parts of curves");
  }

  @Test
  void designsAreGroupedByTheirDiscreteChoices() throws IOException {
    String problem =
        "{variables: {x: [0, 1], k: {values: [0.1, 1.1]}}, minimize: [x + k, -x - 2*k], show: {twice: 2*k}}";
    console.expect(
        0, "solve", console.write("two.yaml", problem), "--relative", 0.02, "--report", page);
    browser.open(page);
    assertThat(browser.text("#front")).contains("k = 0.1", "k = 1.1");
    for (int row : List.of(2, 3)) {
      browser.click("#groups tr:nth-child(" + row + ") button");
      assertThat(browser.text("#groups tr:nth-child(" + row + ")")).startsWith("k = " + shown("k"));
      assertThat(shown("twice")).isEqualTo(2 * shown("k"));
    }
  }

  @Test
  void noAxisShowsRoundingNoise() throws IOException {
    console.expect(0, "trace", config("two-spheres"), "--report", page);
    browser.open(page);
    assertThat(browser.evaluate("Plot.all[0].label")).isEqualTo("z against y");

    Path problem = console.write("one.yaml", "{variables: {x: [0, 1]}, minimize: [x^3, sin(x)]}");
    console.expect(0, "solve", problem, "--report", page);
    browser.open(page);
    assertThat(ofFront("xAxis[0].max") - ofFront("xAxis[0].min")).isGreaterThan(1e-9);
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

  /** Runs the command that the page shows. */
  private JsonNode pickByCommand(Path result) throws IOException {
    Stream<String> words =
        Pattern.compile("'([^']*)'|(\\S+)")
            .matcher(browser.text("#command").replace("certifront pick result.json", ""))
            .results()
            .map(word -> word.group(1) == null ? word.group(2) : word.group(1));
    console.expect(0, Stream.concat(Stream.of("pick", result, "--json"), words).toArray());
    return new ObjectMapper().readTree(console.out);
  }

  /** Waits for a downloaded file whose name has this start and end. */
  private Path download(String start, String end) throws InterruptedException {
    while (true) {
      for (File file : console.folder.toFile().listFiles()) {
        if (file.getName().startsWith(start) && file.getName().endsWith(end) && file.length() > 0) {
          return file.toPath();
        }
      }
      Thread.sleep(20);
    }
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
