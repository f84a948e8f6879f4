package io.certifront.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.distribution.Shell.Output;
import io.certifront.distribution.Shell.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real archive, unpacked and run through a link from elsewhere. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final String VERSION = System.getProperty("certifront.version");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]*))?\\)");

  @TempDir static Path folder;
  private static Path home;
  private static Path link;
  private static List<Path> unpacked;

  @BeforeAll
  static void unpack() throws Exception {
    Path archive = Shell.ROOT.resolve("distribution/target/certifront-" + VERSION + ".tar.gz");
    Path tools = Files.createDirectory(folder.resolve("tools"));
    assertThat(new Shell(folder).run("tar", "-xzf", archive, "-C", tools).status()).isZero();
    home = tools.resolve("certifront-" + VERSION);
    unpacked = files(home);
    link = Files.createDirectory(folder.resolve("bin")).resolve("certifront");
    Files.createSymbolicLink(link, link.getParent().relativize(home.resolve("certifront")));
  }

  @Test
  void twoFirstRunsSolveAndLeaveAClassArchiveThatTheNextUses() throws Exception {
    Shell shell = new Shell(folder);
    Path problem = home.resolve("configs/two-discs.yaml");
    for (Running run :
        List.of(
            shell.start(link, "solve", problem, "--quiet", "--report", "a report.html"),
            shell.start(link, "solve", problem, "--quiet", "--output", "a result.json"))) {
      assertThat(run.await()).isEqualTo(new Output(0, "", ""));
    }
    assertThat(folder.resolve("a result.json")).content().contains("\"proved\"");
    assertThat(folder.resolve("a report.html")).content().contains("echarts");
    assertThat(files(home)).isEqualTo(unpacked);
    assertThat(files(folder.resolve("my cache"))).hasSize(1);

    shell.environment.put("CERTIFRONT_OPTS", "-Xlog:class+load");
    assertThat(shell.run(link, "check", problem).out())
        .contains("io.certifront.service.cli.Main source: shared objects file")
        .doesNotContain("com.hazelcast.", "io.javalin.", "org.sqlite.", "io.micrometer.");
  }

  /**
   * Apart from the test above, since Java 17 archives no class of a jar with a space in its path.
   */
  @Test
  void itSolvesFromAPathWithSpacesAndWithNowhereToWrite() throws Exception {
    Shell shell = new Shell(folder);
    shell.environment.put("XDG_CACHE_HOME", "/dev/null");
    assertThat(shell.run("cp", "-R", home, "my copy").status()).isZero();
    Output output =
        shell.run(folder.resolve("my copy/certifront"), "solve", "my copy/configs/banana.yaml");
    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("-2.82529");
  }

  @Test
  void completionKnowsEveryCommandAndItsOptions() throws Exception {
    Shell shell = new Shell(folder);
    shell.environment.put("XDG_CACHE_HOME", "/dev/null");
    String help = shell.run(link, "--help").out();
    List<String> commands =
        Pattern.compile("(?m)^  ([a-z]+) ")
            .matcher(help.substring(help.indexOf("Commands:")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(commands).contains("solve", "verify", "compare");
    assertThat(complete(shell, "certifront ''")).containsAll(commands);
    assertThat(complete(shell, "certifront solve --ti"))
        .containsExactly("--tight-points", "--time-limit");
  }

  @Test
  void theCheckersOwnJarVerifiesAProof() throws Exception {
    Shell shell = new Shell(folder);
    shell.environment.put("XDG_CACHE_HOME", "/dev/null");
    Path problem = home.resolve("configs/banana.yaml");
    assertThat(shell.run(link, "solve", problem, "-o", "b.json", "--certificate", "b.gz").status())
        .isZero();
    Path jar = home.resolve("lib/certifront-checker.jar");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Output output = shell.run(java, "-jar", jar, "b.json", "b.gz");
    assertThat(output.status()).isZero();
    assertThat(output.out()).contains("with the status proved");
    assertThat(Files.size(jar)).isLessThan(400_000);
  }

  @Test
  void itHoldsTheManualAndTheLicences() {
    assertThat(home.resolve("docs/install.md")).isNotEmptyFile();
    assertThat(home.resolve("configs/experiments/quick.yaml")).isNotEmptyFile();
    assertThat(home.resolve("THIRD-PARTY.txt"))
        .content()
        .contains("io.jenetics:jenetics", "com.hazelcast:hazelcast")
        .doesNotContain("junit", "jmh");
  }

  @Test
  void everyLinkOfTheManualLeadsToAFileAndAHeadingInIt() throws IOException {
    List<String> links = new ArrayList<>();
    List<String> broken = new ArrayList<>();
    for (Path page : unpacked.stream().filter(file -> file.toString().endsWith(".md")).toList()) {
      Matcher link = LINK.matcher(withoutCode(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        links.add(link.group());
        if (!Files.exists(target)
            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
          broken.add(home.relativize(page) + ": " + link.group());
        }
      }
    }
    assertThat(links).hasSizeGreaterThan(50);
    assertThat(broken).isEmpty();
  }

  private static String withoutCode(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
  }

  /** The names that GitHub gives to a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return withoutCode(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("^#+ |[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-')
                    .toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> complete(Shell shell, String words) throws Exception {
    String script =
        """
        . "$1"
        COMP_WORDS=(%s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); COMP_LINE="${COMP_WORDS[*]}"
        _complete_certifront
        printf '%%s\\n' "${COMPREPLY[@]}"
        """;
    Path completion = home.resolve("completion/certifront.bash");
    return shell.run("bash", "-c", script.formatted(words), "-", completion).out().lines().toList();
  }

  private static List<Path> files(Path top) throws IOException {
    try (Stream<Path> all = Files.walk(top)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
