package io.certifront.core.minibex;

import static io.certifront.core.testing.Reading.understood;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.model.Model;
import io.certifront.core.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormsTest {
  private static final String CLEAN =
      "variables\nx in [0, 1];\ny in [-oo, pi];\nminimize x^2 - 3*y;\nconstraints\nx <= y;\nend\n";

  private static List<String> read(String text) {
    return understood(Problem.parse(text));
  }

  @Test
  void readsWhatItsYamlTwinSays() {
    assertThat(read(CLEAN))
        .isEqualTo(
            read(
                "variables: {x: [0, 1], y: [-inf, pi]}\nminimize: x^2 - 3*y\nconstraints: [x <= y]"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VARIABLES x IN [0,1], y In [-oo,Pi]; Minimise SQR(x)-3*y CONSTRAINTS x<y End",
        "// a note\nConstants\nvariables x in [0,1]; /* ; end */ y in[-oo,+pi]\n"
            + "minimize pow(x,2) - 30e-1*y; constraints y > x;; end;",
        "constants k = 3.; d in [0, 1]; *top = pi; variables x in d; y in [-oo, top];"
            + "minimize x*x - k*y constraints (x <= y) end",
        "variables x in [0,1]; y in [−∞,π]; minimize x² − 3·y; constraints x ≤ y; end",
        "function f(a, b) s = a^2; return s - 3*b end variables x in [0,1]; y in [-oo,pi];"
            + "function g(v[2]) return v(1) - v[1]; end minimize f(x, y);"
            + "constraints gap = g((x; y)); gap in [-oo, 0] end"
      })
  void otherSpellingsReadLikeTheCleanFile(String text) {
    assertThat(read(text)).isEqualTo(read(CLEAN));
  }

  @Test
  void expandsVectorsSumsAndLoops() {
    assertThat(
            read(
                """
                constants n = 3; w[n] = (1; 2; 0.5);
                variables x[n] in ([0, 1]; [0, 2]; [0, oo]); free;
                minimize sum(i=1:n, w(i)*x(i)) + free;
                constraints
                  for i=1:n-1;
                    for j=i+1:n; x(i) <= x(j) end
                  end
                  x(2:3) = (1; 2);
                  free in [-1, 1];
                  integer(x(2))
                end
                """))
        .containsExactly(
            "x(1) in [0, 1]",
            "x(2) whole in [0, 2]",
            "x(3) in [0, inf]",
            "free in [-inf, inf]",
            "f1: free + x(1) + 2*x(2) + 0.5*x(3)",
            "c1: x(1) - x(2) <= 0",
            "c2: x(1) - x(3) <= 0",
            "c3: x(2) - x(3) <= 0",
            "c4: x(2) - 1 = 0",
            "c5: x(3) - 2 = 0",
            "c6.1: -1 - free <= 0",
            "c6.2: free - 1 <= 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          A(2,1)                 | 4
          A[0][2]                | 3
          A(2)(3)                | 6
          (A*v)(2)               | 4*7 + 5*8 + 6*9
          A'(3,1)                | 3
          v'*v                   | 49 + 64 + 81
          A(:,2)'*v(2:3)         | 2*8 + 5*9
          ((A(:,1), A(:,3))*A)(2,2) | 4*2 + 6*5
          (2*v - v/2)(3)         | 13.5
          -2^2 + 2^-1 - 6/2/3    | -4.5
          max(1, v(2), 3) - min(2, 0.1) | 7.9
          sum(i=2:1, i)          | 0
          1.e2 + .5 + 1E-1       | 100.6
          """)
  void computesExactlyWithConstantMatrices(String expression, String value) {
    String head = "constants A[2][3] = ((1,2,3); (4,5,6)); v[3] = (7;8;9); variables x; minimize ";
    assertThat(read(head + expression)).isEqualTo(read(head + value));
  }

  @ParameterizedTest
  @CsvSource({
    "asinh(-0.75), -0.693147180559945",
    "asinh(-1e9), -21.416413017506358",
    "asinh(1e9), 21.416413017506358",
    "acosh(1.25), 0.693147180559945",
    "atanh(0.6), 0.693147180559945"
  })
  void inverseHyperbolicsHaveTheirValues(String expression, double expected) {
    Model model = Model.of(Problem.parse("variables x; minimize " + expression));
    Interval value = model.graph().enclosure(model.objectives().get(0).node());
    assertThat(value.middle()).isCloseTo(expected, within(1e-14));
  }

  @Test
  void aUsersFunctionHidesABuiltInOne() {
    assertThat(read("function log10(t) return 2*t; end variables x; minimize log10(x)"))
        .contains("f1: 2*x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          f(a, b) return a                | f(x, sqrt(y))   | x + 0*sqrt(y)
          f(a, b) c = sqrt(b); return a   | f(x, y)         | x + 0*sqrt(y)
          f(v[2]) return v(1)             | f((x; sqrt(y))) | x + 0*sqrt(y)
          f(a, b) return a                | f(x, y^2)       | x
          f(a, b) return a + b            | f(x, sqrt(y))   | x + sqrt(y)
          """)
  void aCallKeepsTheDomainOfWhatItDoesNotUse(String function, String call, String meaning) {
    assertThat(read("function " + function + "; end variables x, y; minimize " + call))
        .isEqualTo(read("variables x, y; minimize " + meaning));
  }

  @Test
  void aDecimalBoundIsThatExactNumber() {
    Variable x = Model.of(Problem.parse("variables x in [0.1, 1]; minimize x")).variables().get(0);
    assertThat(x.innerLo()).isEqualTo(0.1);
    assertThat(x.outerLo()).isEqualTo(Math.nextDown(0.1));
  }

  @Test
  void aDeclaredNameHidesABuiltInOneOfAnotherCase() {
    assertThat(read("constants PI = 3; variables x; minimize PI*x + pi")).contains("f1: 3*x + pi");
  }

  @Test
  void aVectorGivesSeveralObjectives() {
    assertThat(read("variables x; minimize (x; x^2)")).contains("f1: x", "f2: x^2");
  }

  @Test
  void constantsTakeOtherValuesAndKeepTheirText() {
    String text = "constants n = 2; w[2] = (1; 2); variables x[n]; minimize w(2)*x(n)";
    Problem problem = Problem.parse(text, Map.of("n", "1 + 2"));
    assertThat(understood(problem)).contains("f1: 2*x(3)");
    assertThat(Model.of(problem).parameters().get("w").scalar("text").text()).isEqualTo("(1; 2)");
    assertThatThrownBy(() -> Problem.parse(text, Map.of("m", "3")))
        .hasMessageContaining("no parameter 'm'");
    assertThatThrownBy(() -> Problem.parse(text, Map.of("n", "3 4")))
        .hasMessageStartingWith("--set n:1:3:");
  }

  @Test
  void theExtensionChoosesTheFormatAndTheFormatTheTolerance(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("Model.BCH"), CLEAN.replace("\n", "\r\n"), UTF_16);
    assertThat(understood(Problem.read(file))).isEqualTo(read(CLEAN));
    assertThat(Problem.read(file).name()).isEqualTo("Model");
    assertThat(Model.of(Problem.read(file)).equalityTolerance()).isEqualTo(1e-8);

    String yaml = "Variables :\n  x: [0, 1]\nminimize: x";
    assertThat(Model.of(Problem.parse(yaml)).equalityTolerance()).isZero();
    Path misnamed = Files.writeString(folder.resolve("model.mbx"), yaml);
    assertThatThrownBy(() -> Problem.read(misnamed)).hasMessageContaining("model.mbx:1:11");
  }
}
