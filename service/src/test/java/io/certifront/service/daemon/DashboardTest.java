package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.waitUntil;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.service.cli.Browser;
import io.certifront.service.daemon.http.BearerToken;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Uses the dashboard in Chromium, as a person would. */
class DashboardTest extends DaemonFixture {
  private static Browser browser;

  @BeforeAll
  static void openBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void quitBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void noScriptFailed() {
    browser.open(URI.create("about:blank"));
    assertThat(browser.complaints()).allMatch(line -> line.contains("Failed to load resource"));
  }

  @Test
  void anExampleIsSolvedRefinedDownloadedAndDeleted() throws Exception {
    Client client = daemon.start();
    browser.open(client.address);
    List<?> examples = (List<?>) browser.evaluate("Object.values(data.examples)");
    assertThat(examples)
        .hasSizeGreaterThan(10)
        .allMatch(text -> !Problem.parse((String) text).objectives().isEmpty());
    browser.click("#example option:nth-child(3)");
    browser.type("#editor [name=relative]", "0.02");
    browser.press("Solve");
    waitUntil(() -> browser.charts("#front") == 1 && browser.count(".findings") == 1);
    assertThat(browser.text("#job-name")).isEqualTo("two-discs");
    assertThat(browser.text("#job-state")).isEqualTo("proved");
    String coarse = shownId();

    browser.press("Refine");
    browser.type("#refinement [name=relative]", "1e-3");
    browser.press("Start from these points");
    waitUntil(
        () ->
            !shownId().equals(coarse)
                && browser.count(".findings") == 1
                && browser.count("#jobs li") == 2);
    String fine = shownId();
    assertThat(client.job(fine).get("parent").asText()).isEqualTo(coarse);
    assertThat(browser.text(".findings"))
        .contains(client.result(fine).get("points").size() + " designs");

    browser.downloadTo(folder);
    browser.press("JSON");
    Path download = folder.resolve("two-discs.json");
    waitUntil(() -> download.toFile().length() > 0);
    assertThat(Client.parse(Files.readString(download))).isEqualTo(client.result(fine));

    browser.pressAndConfirm("Delete");
    waitUntil(() -> browser.count("#jobs li") == 1);
    client.get("/api/jobs/" + fine).expect(404);
  }

  @Test
  void aMistakeIsShownAtItsLineAndNamesStayText() throws InterruptedException {
    browser.open(daemon.start().address);
    String problem = "name: <img src=x>\nvariables: {length: [0, 1]}\nminimize:\n  <b>: 2*lenght";
    browser.type("#problem", problem);
    browser.press("Solve");
    waitUntil(() -> browser.text("#mistake").contains("Did you mean 'length'?"));
    assertThat(browser.evaluate("editor.text.selectionStart"))
        .isEqualTo((long) problem.indexOf("lenght"));
    assertThat(browser.evaluate("byId('blamed').offsetTop")).as("the fourth line").isEqualTo(70L);

    browser.type("#problem", problem.replace("lenght", "length"));
    browser.press("Solve");
    waitUntil(() -> browser.count(".findings") == 1 && browser.count("#jobs li") == 1);
    assertThat(browser.text("#job-name")).isEqualTo("<img src=x>");
    assertThat(browser.count("b, img")).isZero();
  }

  @Test
  void aRunningJobIsWatchedThroughTheTokenUntilItIsCancelled() throws Exception {
    daemon.token = BearerToken.read(Files.writeString(folder.resolve("token"), "s3cret"));
    Client client = daemon.start().with("Authorization", "Bearer s3cret");
    String id = client.submit("lz3", "relative=1e-7&without=continuation");
    browser.open(client.address.resolve("#" + id));
    browser.type("#token", "wrong");
    browser.press("Sign in");
    waitUntil(() -> browser.text("#refusal").contains("not the token"));
    browser.type("#token", "s3cret\n");
    waitUntil(() -> browser.charts("#front") == 1);
    assertThat(browser.text("#job-state")).isEqualTo("running");
    assertThat(browser.evaluate("location.href + document.cookie").toString())
        .doesNotContain("s3cret");

    Object zoom =
        browser.evaluate("(window.first = Plot.all[0]).zoom(0.5, [0.5, 0.5]) ?? first.ranges");
    String progress = browser.text("#job-progress");
    waitUntil(
        () ->
            browser.evaluate("Plot.all[0] !== first").equals(true)
                && !browser.text("#job-progress").equals(progress));
    assertThat(browser.evaluate("Plot.all[0].ranges")).as("after a redraw").isEqualTo(zoom);

    browser.press("Cancel");
    waitUntil(() -> browser.count(".findings") == 1);
    assertThat(browser.text("#job-state")).isEqualTo("cancelled");
    assertThat(client.state(id)).isEqualTo("cancelled");
  }

  private static String shownId() {
    return browser.evaluate("location.hash.slice(1)").toString();
  }
}
