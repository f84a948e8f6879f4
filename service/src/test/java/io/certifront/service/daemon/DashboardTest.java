package io.certifront.service.daemon;

import static io.certifront.service.daemon.Client.waitUntil;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.cooperation.api.Solver;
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
    browser = Browser.chromium();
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
    browser.click("#editor [name=certificate] option:last-child");
    browser.press("Solve");
    waitUntil(() -> browser.charts("#front") == 1 && browser.count(".findings") == 1);
    assertThat(browser.text("#job-name")).isEqualTo("two-discs");
    assertThat(browser.text("#job-state")).isEqualTo("proved");
    String coarse = shownId();
    browser.downloadTo(folder);
    waitUntil(() -> !browser.text("#certificate").isEmpty());
    browser.click("#certificate");
    Path certificate = folder.resolve("two-discs.certificate.gz");
    waitUntil(() -> certificate.toFile().length() > 0);
    Path result =
        Files.writeString(
            folder.resolve("coarse.json"), client.get("/api/jobs/" + coarse + "/result").text());
    assertThat(Solver.verify(result, certificate)).contains("with the status proved");

    browser.press("Refine");
    browser.type("#refinement [name=relative]", "1e-3");
    browser.click("#refinement [name=certificate] option:last-child");
    browser.doubleClick("#refinement button");
    waitUntil(
        () ->
            !shownId().equals(coarse)
                && browser.count(".findings") == 1
                && browser.count("#jobs li") == 2);
    String fine = shownId();
    assertThat(client.job(fine).get("parent").asText()).isEqualTo(coarse);
    assertThat(browser.text(".findings"))
        .contains(client.result(fine).get("points").size() + " designs");

    assertThat(browser.text("#job-settings"))
        .contains("Relative tolerance 0.001", "time limit 60 min");
    waitUntil(() -> browser.count("#compare option") == 2);
    browser.click("#compare option:last-child");
    waitUntil(() -> browser.charts("#comparison") == 1);
    assertThat(client.get("/api/jobs").json()).as("after a double click").hasSize(2);

    assertThat(browser.evaluate("byId('certificate').hidden")).isEqualTo(true);
    browser.press("JSON");
    Path download = folder.resolve("two-discs.json");
    waitUntil(() -> download.toFile().length() > 0);
    assertThat(Client.parse(Files.readString(download))).isEqualTo(client.result(fine));

    browser.type("[aria-label='f2 at most']", "-0.5");
    browser.press("Best f1");
    browser.press("Work out the design");
    browser.type("#decision [name=digits]", "3");
    browser.type("#decision [name=vary]", "x1 = 1% x2=0.001\n");
    waitUntil(() -> browser.count(".pick") == 1);
    assertThat(browser.text(".pick"))
        .contains("the best f1 of all designs with f2 <= -0.5", "exactly as printed", "x1");
    String pick = shownId();

    browser.pressAndConfirm("Delete");
    waitUntil(() -> shownId().isEmpty() && browser.count("#jobs li") == 2);
    client.get("/api/jobs/" + pick).expect(404);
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
    browser.type("#token", "s3cret");
    browser.doubleClick("#sign-in button");
    waitUntil(() -> browser.charts("#front") == 1);
    assertThat(browser.text("#job-state")).isEqualTo("running");
    assertThat(browser.evaluate("location.href + document.cookie").toString())
        .doesNotContain("s3cret");

    Object zoom =
        browser.evaluate("(window.first = Plot.all[0]).zoom(0.5, [0.5, 0.5]) ?? first.ranges");
    browser.evaluate("document.querySelector('#limits div :last-of-type ~ input').focus()");
    browser.keys("0.");
    String progress = browser.text("#job-progress");
    waitUntil(
        () ->
            browser.evaluate("Plot.all[0] !== first").equals(true)
                && !browser.text("#job-progress").equals(progress));
    assertThat(browser.evaluate("Plot.all[0].ranges")).as("after a redraw").isEqualTo(zoom);
    browser.keys("5");
    assertThat(browser.evaluate("String(choice.limits)")).isEqualTo("f1 <= 0.5");

    browser.downloadTo(folder);
    browser.press("JSON");
    waitUntil(() -> Files.exists(folder.resolve("problem-partial.json")));

    browser.press("Cancel");
    waitUntil(() -> browser.count(".findings") == 1);
    assertThat(browser.text("#job-state")).isEqualTo("cancelled");
    assertThat(client.state(id)).isEqualTo("cancelled");

    browser.press("Sign out");
    waitUntil(() -> browser.count("#token") == 1);
  }

  @Test
  void aDraftIsKeptOrItsLossIsAskedFor() throws Exception {
    Client client = daemon.start();
    String id = client.submit("mop", "name=mine&node-limit=0&time-limit=5h&set=n=2%20%2B%201");
    browser.open(client.address);
    browser.type("#problem", "my work");
    browser.reload();
    browser.clickAndAnswer("#example option:nth-child(3)", false);
    assertThat(browser.value("#problem")).isEqualTo("my work");

    browser.resize(500);
    assertThat((Number) browser.evaluate("byId('job-list').offsetTop"))
        .matches(top -> top.intValue() < 200);
    browser.resize(1200);
    browser.open(client.address.resolve("#" + id));
    waitUntil(
        () ->
            browser.text("#job-settings").contains("time limit was cut")
                && !browser.text("#copy").isEmpty());
    browser.clickAndAnswer("#copy", true);
    waitUntil(() -> shownId().isEmpty());
    assertThat(browser.value("#problem")).isEqualTo(Client.example("mop"));
    assertThat(browser.evaluate("decodeURIComponent(queryOf(editor.form))"))
        .isEqualTo("name=mine&time-limit=5h&node-limit=0&set=n=2+++1");

    String model = "variables: {größe: [0, 1]}\nminimize: größe";
    browser.chooseFile("#file", Files.writeString(folder.resolve("old.yaml"), model, ISO_8859_1));
    waitUntil(() -> browser.value("#problem").equals(model));
    browser.type("#editor [name=relative]", "0,01");
    browser.press("Solve");
    waitUntil(() -> browser.text("#mistake").startsWith("Relative tolerance: "));
    assertThat(browser.text("#mistake")).contains("decimal comma").doesNotContain("query");
  }

  private static String shownId() {
    return browser.evaluate("location.hash.slice(1)").toString();
  }
}
