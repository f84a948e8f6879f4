package io.certifront.benchmarks.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.benchmarks.solver.Case;
import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.core.api.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole command, with a mock peer, and a mock launcher that hands over real results. */
@DisabledOnOs(OS.WINDOWS)
class BenchmarkTest {
  private static final String LAUNCHER =
      """
      [ "$1" != --version ] || exec echo certifront mock
      echo "ours $*" >>"${0%/*}/calls"
      exec cp "$2.json" "$5"
      """;

  @TempDir static Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeAll
  static void solveOnce() throws IOException {
    solve("peak", "variables: {x: [0, 4]}\nmaximize: 3 - (x - 1)^2");
    solve("line", "variables: {x: [0, 1]}\nminimize: [2*x, 4 - 4*x]");
    solve("steps", "variables: {k: {bounds: [0, 3], type: integer}}\nminimize: [k, -k]");
    solve("corner", "variables: {x: [0, 1]}\nminimize: [x, 2*x, 3*x]");
    Files.writeString(
        folder.resolve("cases.yaml"),
        """
        easy:
          peak: {file: peak.yaml, relative: 0, absolute: 0.01}
          line: {file: line.yaml, relative: 0.1}
        hard:
          steps: {file: steps.yaml}
        """);
  }

  @BeforeEach
  void forgetCalls() throws IOException {
    Files.deleteIfExists(folder.resolve("calls"));
    script("launcher", LAUNCHER);
    Files.createDirectories(folder.resolve("bin"));
    script("bin/python3", "echo No module named pyscipopt; exit 1");
  }

  @Test
  void solversTakeTurnsOnTheSameWorkAndMediansAreCompared() throws IOException {
    // The three runs take 9, 1 and 5 seconds.
    String seconds = "$(echo 9 1 5 | cut -d' ' -f$(grep -c peer \"${0%/*}/calls\"))";
    Path peer = peer("optimization successful!\n f* in\t[-3.005,-2.999]", seconds);
    assertThat(run("peak", "--ibexopt", peer, "--limit", 20)).isZero();

    assertThat(calls()).hasSize(9);
    for (int round = 0; round < 3; round++) {
      assertThat(calls().get(3 * round))
          .endsWith("--time-limit 20s --threads 1 --relative 0.0 --absolute 0.01");
      assertThat(calls().get(3 * round + 1)).contains("--threads 2");
      assertThat(calls().get(3 * round + 2)).endsWith("-a 0.01 -r 0 --eps-h 1.0E-8 -t 20");
    }
    assertThat(out.toString())
        .contains("| peak | 0.25 | 0.25 |", "| 5.0 | 20 | 1,200 |", "; ibexopt built on 2")
        .contains("- ibexopt, one objective: over 1 case the ratio's geometric mean is 20.00,")
        .contains("Lost: none; and 0 that");
  }

  @Test
  void aPeerOutOfTimeIsCensoredAndNotRunAgain() throws IOException {
    Path peer = peer("time limit 7s. reached\n f* in\t[-inf,inf]", "7.01");
    assertThat(run("peak", "--ibexopt", peer, "--limit", 7)).isZero();
    assertThat(calls()).filteredOn(call -> call.startsWith("peer")).hasSize(1);
    assertThat(out.toString()).contains("| over 7 | over 28 | - | - |", "geometric mean is 28.00,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "optimization successful! f* in [-2.9,-2.89]",
        "time limit 7s. reached f* in [-inf,-3.1]",
        "infeasible problem"
      })
  void anOptimumThatContradictsOursIsShouted(String answer) throws IOException {
    assertThat(run("peak", "--ibexopt", peer(answer, "1"), "--repeats", 1)).isOne();
    assertThat(out.toString()).contains("ibexopt DISAGREES");
  }

  /** Divided by the spreads, the front is the line from (0, 1) to (1, 0). */
  @ParameterizedTest
  @CsvSource({"0, 20, 0", "-0.3, 20, 1", "0, 10, 1"})
  void aFrontMustNeitherBeatOurBoundNorMissOurPoints(double shift, int last, int exit)
      throws IOException {
    StringBuilder answer = new StringBuilder("\u001b[32m optimization successful!\n(-inf,inf)");
    IntStream.rangeClosed(0, last)
        .forEach(i -> answer.append("\n(" + (i / 20.0 + shift) + "," + (1 - i / 20.0) + ")"));
    assertThat(run("line", "--ibexmop", peer(answer.toString(), "1"), "--repeats", 1))
        .isEqualTo(exit);
    assertThat(calls().get(2)).contains("--cy-contract-full --eps-contract --eps=0.1");
    assertThat(out.toString().contains("ibexMop DISAGREES")).isEqualTo(exit == 1);
  }

  /** The front of "line" runs from (0, 4) to (2, 0), and the maximum of "peak" is 3. */
  @ParameterizedTest
  @CsvSource({"-3, 2, 0", "-3.5, 2, 1", "-3, 1, 1"})
  void scipIsFoundOnThePathAndItsAnswersAreChecked(double minimum, double end, int exit)
      throws IOException {
    StringBuilder answer = new StringBuilder("minimum -inf " + minimum);
    for (int step = 0; step <= 10 * end; step++) {
      answer.append("\npoint " + step / 10.0 + " " + (4 - step / 5.0));
    }
    script(
        "bin/python3",
        """
        [ $# != 1 ] || exec echo version 9.9.9
        grep -q '<z1> <= 0;' "$2" || exit 1
        printf '%s\\ncost 0.125 7\\nstatus finished\\n'
        """
            .formatted(answer));
    assertThat(run("easy", "--repeats", 1)).isEqualTo(exit);
    assertThat(out.toString())
        .contains("; SCIP 9.9.9;", "| 0.125 | 0.5 | 7 |", "Lost: peak;", "Lost: line;")
        .contains("- SCIP, fronts: over 1 case the ratio's geometric mean is 0.50,");
  }

  @Test
  void whatAPeerCannotTakeOrFailsOnIsSaid() throws IOException {
    Path peer = script("peer", "echo 'syntax error near |'; exit 3");
    assertThat(run("easy", "hard", folder.resolve("corner.yaml"), "--ibexmop", peer)).isZero();
    assertThat(out.toString())
        .contains("| failed | - | - | - |", "ibexMop failed: exit 3, syntax error near \\|")
        .contains("ibexMop cannot take it: integer variables")
        .contains("| corner | 0.25 |")
        .doesNotContain("geometric mean");
  }

  @Test
  void withoutPeersTheEasyGroupsGetATableOfOurOwnFigures() throws IOException {
    assertThat(run("--repeats", 1)).isZero();
    assertThat(out.toString())
        .contains("certifront mock", "| Case | 1 thread | 2 threads | Process |", "| line | 0.25 |")
        .doesNotContain("steps", "Ratio");
  }

  @Test
  void aFailureOfOursIsNoFigure() throws IOException {
    script("launcher", "[ \"$1\" = --version ] || { echo out of luck; exit 1; }");
    assertThat(run("peak")).isOne();
    assertThat(out.toString())
        .contains("| peak | failed | failed |", "Certifront failed: exit 1, out of luck");
  }

  @Test
  void badInputIsRefusedBeforeAnythingRuns() throws IOException {
    assertThat(run("peek")).isEqualTo(2);
    assertThat(run("--ibexopt", folder)).isEqualTo(2);
    assertThat(run("--scip", folder.resolve("bin/python3"))).isEqualTo(2);
    assertThat(err.toString()).contains("cannot import pyscipopt");
    assertThat(run("--repeats", 0)).isEqualTo(2);
    assertThat(err.toString())
        .contains("Did you mean 'peak'?", "is not an executable file", "must be at least 1");
    assertThat(folder.resolve("calls")).doesNotExist();
  }

  @Test
  void everyShippedCaseCanBeRead() {
    Path list = Path.of(System.getProperty("certifront.root"), "benchmarks", "cases.yaml");
    List<Case> all =
        new Catalogue(list).choose(List.of("front", "single", "curves", "hard", "kim"));
    assertThat(all).extracting(Case::name).doesNotHaveDuplicates().contains("kim", "rana-7");
    assertThat(all).isNotEmpty().allMatch(work -> !work.read().variables().isEmpty());
  }

  private int run(Object... words) {
    List<String> arguments = new ArrayList<>();
    arguments.add("--cases=" + folder.resolve("cases.yaml"));
    arguments.add("--path=" + folder.resolve("bin"));
    arguments.add("--certifront=" + folder.resolve("launcher"));
    for (Object word : words) {
      arguments.add(word.toString());
    }
    return Main.run(
        new PrintWriter(out), new PrintWriter(err, true), arguments.toArray(String[]::new));
  }

  /** Saves a real result, with a time and a count that the tests can divide by. */
  private static void solve(String name, String text) throws IOException {
    Problem problem = Problem.read(Files.writeString(folder.resolve(name + ".yaml"), text));
    Settings settings = Settings.defaults().withDeterministic(true).withAbsolute(0.01);
    StringWriter json = new StringWriter();
    Solver.solve(problem, settings.withRelative(name.equals("peak") ? 0 : 0.1)).writeJson(json);
    Files.writeString(
        folder.resolve(name + ".yaml.json"),
        json.toString()
            .replaceFirst("(\"statistics\"[^}]*?\"seconds\" ?: ?)[^,]+", "$10.25")
            .replaceFirst("(\"nodes\" ?: ?)[0-9]+", "$18"));
  }

  private static Path peer(String answer, String seconds) throws IOException {
    return script(
        "peer",
        """
        echo "peer $*" >>"${0%%/*}/calls"
        cat <<END
        %s
         cpu time used:\t%ss
         number of cells:\t1200
        END
        """
            .formatted(answer, seconds));
  }

  private static Path script(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body);
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return file;
  }

  private static List<String> calls() throws IOException {
    return Files.readAllLines(folder.resolve("calls"));
  }
}
