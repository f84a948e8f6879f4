package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.NoAlertPresentException;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.print.PrintOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * A headless browser, cut off from the network. Without it a test fails in CI, and elsewhere is
 * skipped with a message.
 */
public final class Browser {
  private final RemoteWebDriver driver;

  private Browser(RemoteWebDriver driver) {
    this.driver = driver;
  }

  /** It has no downloads, no log of complaints and no print view. */
  static Browser firefox() {
    FirefoxOptions options =
        new FirefoxOptions().setBinary(require("firefox", "firefox-esr").toPath());
    options.addArguments("--headless", "--width=1200", "--height=1400");
    options.addPreference("network.dns.disabled", true);
    File server = require("geckodriver");
    return new Browser(
        new FirefoxDriver(
            new GeckoDriverService.Builder().usingDriverExecutable(server).build(), options));
  }

  public static Browser chromium() {
    File server = require("chromedriver");
    ChromeOptions options =
        new ChromeOptions().setBinary(require("chromium", "chromium-browser", "google-chrome"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1200,1400");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.WARNING);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    return new Browser(
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(server).build(), options));
  }

  void open(Path page) {
    driver.get(page.toUri().toString());
    settle();
  }

  public void open(URI address) {
    driver.get(address.toString());
    settle();
  }

  /** Replaces what a field holds. */
  public void type(String selector, String text) {
    find(selector).clear();
    find(selector).sendKeys(text);
  }

  public void click(String selector) {
    find(selector).click();
    settle();
  }

  public void pressAndConfirm(String label) {
    button(label).click();
    driver.switchTo().alert().accept();
  }

  /** Clicks, and answers the question that follows. */
  public void clickAndAnswer(String selector, boolean yes) throws InterruptedException {
    find(selector).click();
    while (!isAsking()) {
      Thread.sleep(20);
    }
    if (yes) {
      driver.switchTo().alert().accept();
    } else {
      driver.switchTo().alert().dismiss();
    }
  }

  public void doubleClick(String selector) {
    new Actions(driver).doubleClick(find(selector)).perform();
  }

  /** Types into whatever has the focus. */
  public void keys(String text) {
    new Actions(driver).sendKeys(text).perform();
  }

  public void chooseFile(String selector, Path file) {
    find(selector).sendKeys(file.toString());
  }

  public String value(String selector) {
    return find(selector).getDomProperty("value");
  }

  public void reload() {
    driver.navigate().refresh();
  }

  public void resize(int width) {
    driver.manage().window().setSize(new Dimension(width, 1400));
    settle();
  }

  /** Lays the page out for "print" or for "screen". */
  void showAs(String medium) {
    ((ChromeDriver) driver)
        .executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", medium));
  }

  byte[] print() {
    return Base64.getDecoder().decode(driver.print(new PrintOptions()).getContent());
  }

  public void downloadTo(Path folder) {
    ((ChromeDriver) driver)
        .executeCdpCommand(
            "Browser.setDownloadBehavior",
            Map.of("behavior", "allow", "downloadPath", folder.toString()));
  }

  public String text(String selector) {
    for (int attempt = 1; ; attempt++) {
      try {
        return find(selector).getText();
      } catch (StaleElementReferenceException redrawn) {
        // A live page may replace the element between finding and reading it.
        if (attempt == 5) {
          throw redrawn;
        }
      }
    }
  }

  public int count(String selector) {
    return driver.findElements(By.cssSelector(selector)).size();
  }

  /** How many charts have been drawn in these places. */
  public int charts(String places) {
    return count(":is(" + places + ") .chart:has(canvas)");
  }

  /** Clicks at shares of an element's width and height. */
  void click(String selector, double across, double down) {
    pointAt(new Actions(driver), selector, across, down).click().perform();
    settle();
  }

  /** Drags along the diagonal of an element, between two shares of it. */
  void drag(String selector, double from, double to) {
    drag(selector, from, from, to, to);
  }

  void drag(String selector, double fromAcross, double fromDown, double toAcross, double toDown) {
    Actions held = pointAt(new Actions(driver), selector, fromAcross, fromDown).clickAndHold();
    pointAt(held, selector, toAcross, toDown).release().perform();
    settle();
  }

  public void press(String label) {
    button(label).click();
    settle();
  }

  public Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** The warnings and errors since the last call. */
  public List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  public void quit() {
    driver.quit();
  }

  private Actions pointAt(Actions actions, String selector, double across, double down) {
    WebElement element = find(selector);
    driver.executeScript("arguments[0].scrollIntoView({block: 'nearest'})", element);
    return actions.moveToElement(
        element,
        (int) ((across - 0.5) * element.getSize().width),
        (int) ((down - 0.5) * element.getSize().height));
  }

  private boolean isAsking() {
    try {
      return driver.switchTo().alert() != null;
    } catch (NoAlertPresentException notYet) {
      return false;
    }
  }

  private WebElement button(String label) {
    return driver.findElement(By.xpath("//button[.='" + label + "']"));
  }

  private WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** A chart is drawn within a few frames of coming into view. */
  private void settle() {
    driver.executeAsyncScript(
        "const wait = left => left ? requestAnimationFrame(() => wait(left - 1)) : arguments[0](); wait(5)");
  }

  private static File require(String... names) {
    Optional<File> program = onPath(names);
    if (program.isEmpty()) {
      String missing = names[0] + " is not installed";
      assertThat(System.getenv("CI")).as(missing).isNull();
      System.err.println("SKIPPED: some browser tests, since " + missing + ".");
      abort(missing);
    }
    return program.orElseThrow();
  }

  private static Optional<File> onPath(String... names) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
