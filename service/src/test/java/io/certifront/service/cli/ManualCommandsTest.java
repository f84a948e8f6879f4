package io.certifront.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page's commands in order, cut short. A command that would listen, call a cluster or run
 * for long is only parsed, and the files that it names are looked for.
 */
class ManualCommandsTest {
  private static final Path ROOT = Path.of(System.getProperty("certifront.root"));
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^(?:\\$ )?\\./certifront ((?:[^#>|\\n\\\\\"]|\"[^\"]*\"|\\\\\\n)*)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|[^\\s\\\\]+");
  private static final Pattern FILE = Pattern.compile("[\\w/-]+\\.[a-z]{2,}(\\.gz)?");
  private static final List<String> ONLY_PARSED =
      List.of("serve", "worker", "compare", "sweep", "--cluster");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted()).toList()) {
        if (page.toString().endsWith(".md") && COMMAND.matcher(Files.readString(page)).find()) {
          pages.add(page);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsOfAPageWork(Path page, @TempDir Path folder) throws IOException {
    Matcher command = COMMAND.matcher(Files.readString(page));
    while (command.find()) {
      List<String> words = words(command.group(1), folder);
      String[] given = words.toArray(String[]::new);
      assertThat(Main.commandLine(given).parseArgs(given).errors()).isEmpty();
      assertThat(words)
          .filteredOn(word -> word.startsWith(ROOT + "/configs/"))
          .allMatch(word -> Files.exists(Path.of(word)));
      // An input that no earlier command wrote stands for the reader's own file.
      if (Collections.disjoint(words, ONLY_PARSED)
          && words.size() > 1
          && Files.exists(Path.of(words.get(1)))) {
        if (words.get(0).equals("solve") && !words.contains("--node-limit")) {
          words.addAll(List.of("--node-limit", "20"));
        }
        StringWriter errors = new StringWriter();
        int status =
            Main.run(
                new PrintWriter(Writer.nullWriter()),
                new PrintWriter(errors),
                words.toArray(String[]::new));
        assertThat(status).as(command.group() + "\n" + errors).isIn(0, Main.UNFINISHED);
      }
    }
  }

  /** The arguments, with examples in the checkout and all other files in the folder. */
  private static List<String> words(String line, Path folder) {
    List<String> words = new ArrayList<>();
    for (Matcher match = WORD.matcher(line); match.find(); ) {
      String word =
          match.group(1) != null
              ? match.group(1)
              : match.group(2) != null ? match.group(2) : match.group();
      Path place = word.startsWith("configs/") ? ROOT : folder;
      words.add(FILE.matcher(word).matches() ? place.resolve(word).toString() : word);
    }
    return words;
  }
}
