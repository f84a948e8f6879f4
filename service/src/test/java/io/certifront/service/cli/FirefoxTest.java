package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report in a second browser. {@link BrowserTest} has the details. */
class FirefoxTest {
  @Test
  void aDesignIsChosenWithinLimitsAndPrinted(@TempDir Path folder) throws IOException {
    Console console = new Console(folder);
    Path page = folder.resolve("report.html");
    Path problem =
        console.write(
            "plane.yaml",
            "{variables: {x: [0, 1], y: [0, 1]}, minimize: {a: x, b: y}, maximize: {c: x + y}}");
    console.expect(0, "solve", problem, "--relative", 0.1, "--report", page);
    Browser browser = Browser.firefox();
    try {
      browser.open(page);
      assertThat(browser.charts("#pairs, #parallel")).isEqualTo(4);
      browser.drag("#parallel .chart", 0.06, 0.3, 0.06, 0.5);
      browser.press("Best a");
      double least = Double.parseDouble(browser.value("[aria-label='a at least']"));
      assertThat(Double.parseDouble(browser.text("#design td:nth-child(2)")))
          .isBetween(least, least + 0.2);
      assertThat(least).isGreaterThan(0.4);
      assertThat(browser.print()).isNotEmpty();
      assertThat(browser.count(".chart > svg:has(path)")).isEqualTo(browser.count(".chart"));
    } finally {
      browser.quit();
    }
  }
}
