package io.certifront.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.checker.proof.RefusedException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  /** The front is the line gain = cost. */
  private static final String CERTIFICATE =
      """
      certifront-certificate 1
      problem line
      0 variable x real 0 1
      1 = sum 0 -1 0
      objective cost minimize 0
      objective gain maximize 1
      equality-tolerance 0
      point
      end
      point
      end
      proof
      bound 0 -1p-1
      bound 1p-1 -1
      narrow 1
      nogood 1
      qed
      """;

  private static final String RESULT =
      """
      {"format": 1, "status": "proved", "variables": ["x"], "equalityTolerance": 0,
       "objectives": [{"name": "cost", "sense": "minimize"}, {"name": "gain", "sense": "maximize"}],
       "settings": {"relative": 0.5, "absolute": [0, 0], "deterministic": true},
       "tolerance": [0.25, 0.25], "gap": 1,
       "points": [{"x": [0.25], "f": [[0.25, 0.25], [0.25, 0.25]]},
                  {"x": [0.75], "f": [[0.75, 0.75], [0.75, 0.75]]}],
       "bound": [[0, 0.5], [0.5, 1]]}
      """;

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private CheckedClaim check(String result, String certificate) throws IOException {
    return Checker.check(write("result.json", result), write("proof.txt", certificate));
  }

  private static String changed(String text, String from, String to) {
    assertThat(text).contains(from);
    return text.replace(from, to);
  }

  @Test
  void describesTheProblemAndTheClaim() throws IOException {
    CheckedClaim claim = check(RESULT, CERTIFICATE);
    assertThat(claim.problemText()).startsWith("problem line\n").endsWith("equality-tolerance 0\n");
    assertThat(claim.describe())
        .contains(
            "maximize gain: x\n",
            "in 4 steps, with the status proved",
            "Points     2,",
            "2 vectors;",
            "Gap        1.0",
            "[0.25, 0.25]",
            "Not checked")
        .doesNotContain("Tight");
    assertThat(
            check(changed(RESULT, "[0.25], ", "[0.25], \"tight\": [\"cost\"], "), CERTIFICATE)
                .describe())
        .contains("Tight      1 of the points");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ["x"]                       | ["y"]                        | different variables
      "cost"                      | "price"                      | different objectives
      "maximize"                  | "minimize"                   | different objectives
      "equalityTolerance": 0      | "equalityTolerance": 1e-300  | different equality tolerances
      [0.25, 0.25], "gap"         | [0.25, 0.2500000000000001], "gap" | allow gain a tolerance from 0 to 0.25
      [0.25, 0.25], "gap"         | [-0.25, 0.25], "gap"         | allow cost a tolerance
      [0.25, 0.25], "gap"         | [0.24999999999999997, 0.25], "gap" | within the gap of bound vector 1
      "gap": 1                    | "gap": 0.9999999999999999    | within the gap of bound vector 1
      "gap": 1                    | "gap": -1                    | the gap is negative
      "gap": 1                    | "gap": 1.0000000000000002    | 'proved' needs
      "gap": 1                    | "gap": "Infinity"            | 'proved' needs
      "proved"                    | "infeasible"                 | 'infeasible' needs
      [0.5, 1]]                   | [0.5, "Infinity"]]           | within the gap of bound vector 2
      [0.5, 1]]                   | [0.5000000000000001, 1]]     | line 14: the result's bound does not cover
      [[0, 0.5]                   | [[0, 0.4999999999999999]     | line 13: the result's bound does not cover
      [0.75, 0.75]]               | [0.25, 0.75]]                | dominates or repeats point 2
      "x": [0.75]                 | "x": [0.7500000000000001]    | line 11: point 2: cost is only known to lie in
      [0.75, 0.75]]               | [0.8, 0.8]]                  | gain is only known to lie in [0.75, 0.75]
      """)
  void refusesAFalseClaim(String from, String to, String message) {
    assertThatThrownBy(() -> check(changed(RESULT, from, to), CERTIFICATE))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(message);
  }

  @Test
  void acceptsAWeakerClaim() {
    String stopped =
        changed(changed(RESULT, "proved", "stopped"), "\"gap\": 1", "\"gap\": \"Infinity\"");
    assertThatCode(() -> check(changed(stopped, "[[0, 0.5]", "[[\"-Infinity\", 7]"), CERTIFICATE))
        .doesNotThrowAnyException();
    String absolute = changed(RESULT, "0.5, \"absolute\": [0, 0]", "0, \"absolute\": [0.25, 0.25]");
    assertThatCode(() -> check(absolute, CERTIFICATE)).doesNotThrowAnyException();
  }

  @Test
  void everyPointNeedsItsOwnWitness() {
    assertThatThrownBy(() -> check(RESULT, changed(CERTIFICATE, "point\nend\nproof", "proof")))
        .isInstanceOf(RefusedException.class)
        .hasMessage("point 2 has no witness");
    assertThatThrownBy(() -> check(RESULT, changed(CERTIFICATE, "proof", "point\nend\nproof")))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("point 3: the result has no such point");
  }

  @Test
  void anInfeasibleProblemHasNoPointAndNoBound() throws IOException {
    String certificate =
        "certifront-certificate 1\nproblem none\n0 variable x real 1 2\nobjective f minimize 0\nconstraint c <= 0\nequality-tolerance 0\nproof\nqed\n";
    String result = single("infeasible", 0, "\"Infinity\"", "[]", "[]");
    assertThat(check(result, certificate).describe()).contains("No design is feasible.");
    assertThatThrownBy(() -> check(single("proved", 0, "0", "[]", "[]"), certificate))
        .hasMessageContaining("needs a point");
    assertThatThrownBy(
            () -> check(single("infeasible", 0, "\"Infinity\"", "[]", "[[1]]"), certificate))
        .hasMessageContaining("needs an empty bound");
    assertThatThrownBy(() -> check(single("stopped", 0, "5", "[]", "[[1]]"), certificate))
        .hasMessageContaining("no point is within");
    assertThatThrownBy(() -> check(single("infeasible", 1e-9, "0", "[]", "[]"), certificate))
        .hasMessageContaining("a tolerance from 0 to 0.0");
    assertThatThrownBy(() -> check(result, changed(certificate, "real 1", "real 0")))
        .hasMessageContaining("not yet covered");
  }

  @Test
  void oneObjectiveIsScaledByItsSize() throws IOException {
    String certificate =
        "certifront-certificate 1\nproblem one\n0 variable x real -4 2\nobjective f minimize 0\nequality-tolerance 0\npoint\nend\nproof\nbound -4\nqed\n";
    String point = "[{\"x\": [-4], \"f\": [[-4, -4]]}]";
    assertThat(check(single("proved", 2, "0", point, "[[-4]]"), certificate).describe())
        .contains("1 vector;");
    assertThatThrownBy(() -> check(single("proved", 2.1, "0", point, "[[-4]]"), certificate))
        .hasMessageContaining("from 0 to 2.0");
    String wide = changed(point, "[[-4, -4]]", "[[-1e300, -4]]");
    assertThatThrownBy(() -> check(single("proved", 1e9, "1", wide, "[[-1e9]]"), certificate))
        .hasMessageContaining("from 0 to 2.0");
  }

  @Test
  void theBetterEndOfAnObjectiveAddsNothingToTheSpread() {
    String wide = changed(RESULT, "[[0.25, 0.25], ", "[[-1e300, 0.25], ");
    String loose = changed(wide, "[0.25, 0.25], \"gap", "[1e9, 0.25], \"gap");
    assertThatThrownBy(() -> check(loose, CERTIFICATE))
        .hasMessageContaining("allow cost a tolerance from 0 to 0.25");
  }

  @Test
  void aFrontWithNoSpreadIsScaledByAMillionthOfItsSize() {
    String onePoint = RESULT.replaceFirst(",\\s*\\{\"x\": \\[0.75.*}]", "]");
    assertThatThrownBy(() -> check(onePoint, CERTIFICATE))
        .hasMessageContaining("from 0 to 1.25E-7");
  }

  private static String single(
      String status, double tolerance, String gap, String points, String bound) {
    return """
        {"format": 1, "status": "%s", "variables": ["x"], "equalityTolerance": 0,
         "objectives": [{"name": "f", "sense": "minimize"}], "settings": {"relative": 0.5, "absolute": [0]},
         "tolerance": [%s], "gap": %s, "points": %s, "bound": %s}
        """
        .formatted(status, tolerance, gap, points, bound);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "format": 1      | "format": 2            | expected 1 in result.format
      "gap": 1         | "gap": 0, "gap": 1     | line 4: expected the key 'gap' only once
      "gap": 1         | "gap": "NaN"           | expected a number in result.gap
      "bound"          | "bounds"               | expected a list in result.bound
      [0.5, 1]]        | [0.5]]                 | expected a list of 2 in result.bound
      "x": [0.25]      | "x": []                | expected a list of 1 in result.points.x
      "x": [0.25]      | "x": [1e999]           | expected a finite number in result.points.x
      "proved"         | "done"                 | expected proved or infeasible
      ["x"]            | [null]                 | expected text in result.variables
      """)
  void namesTheDamageInAResult(String from, String to, String message) {
    assertThatThrownBy(() -> check(changed(RESULT, from, to), CERTIFICATE))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("result.json: ", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      certificate 1 | certificate 2          | line 1: this is no certificate of format 1
      certifront-   | other-                 | line 1: this is no certificate
      real 0 1      | real 0 1e999999999     | line 3: a word is malformed
      variable x    | variable %zz           | line 3: a word is malformed
      narrow 1      | narrow one             | line 15: a word is malformed
      point         | dot                    | line 8: expected 'point' or 'proof'
      end           | stop                   | line 9: expected 'value', 'solve', 'relation' or 'end'
      end           | solve 0 1 2            | line 9: 2 names nothing
      end           | relation 0 pi 0 alone  | line 9: expected a fraction
      qed           | qed again              | line 17: the file goes on
      """)
  void namesTheDamageInACertificate(String from, String to, String message) {
    assertThatThrownBy(() -> check(RESULT, changed(CERTIFICATE, from, to)))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("proof.txt: ", message);
  }

  @Test
  void aFileThatIsCutOffOrGoesOnIsUnreadable() {
    for (int length = 0; length < CERTIFICATE.length(); length += 7) {
      String start = CERTIFICATE.substring(0, length);
      assertThatThrownBy(() -> check(RESULT, start))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("cut off");
    }
    assertThatThrownBy(() -> check(RESULT, CERTIFICATE + "qed\n")).hasMessageContaining("goes on");
  }

  @Test
  void knowsGzipByItsContent() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(CERTIFICATE.getBytes(StandardCharsets.UTF_8));
    }
    Path result = write("result.json", RESULT);
    Path certificate = Files.write(folder.resolve("proof.txt"), bytes.toByteArray());
    assertThat(Checker.check(result, certificate).steps()).isEqualTo(4);
    for (int length : new int[] {3, bytes.size() / 2, bytes.size() - 1}) {
      Files.write(certificate, Arrays.copyOf(bytes.toByteArray(), length));
      assertThatThrownBy(() -> Checker.check(result, certificate))
          .hasMessageEndingWith("the file is cut off");
    }
    Files.write(certificate, new byte[] {'a', (byte) 0xff, '\n'});
    assertThatThrownBy(() -> Checker.check(result, certificate))
        .hasMessageEndingWith("not UTF-8 text");
  }

  @Test
  void theProgramsExitCodeTellsRefusalFromDamage() throws IOException {
    String result = write("result.json", RESULT).toString();
    String certificate = write("proof.txt", CERTIFICATE).toString();
    assertThat(run(result, certificate)).startsWith("0 Problem line");
    assertThat(run(result, write("short.txt", changed(CERTIFICATE, "nogood 1\n", "")).toString()))
        .startsWith("3 Refused: line 16");
    assertThat(run(result, certificate + ".gz"))
        .startsWith("2 ")
        .contains("proof.txt.gz: there is no such file");
    assertThat(run(result, "\0")).startsWith("2 ");
    assertThat(run(result)).startsWith("2 Usage");
  }

  private static String run(String... arguments) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
    return Main.run(arguments, out, out) + " " + bytes.toString(StandardCharsets.UTF_8);
  }
}
