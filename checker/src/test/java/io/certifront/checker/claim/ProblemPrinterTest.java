package io.certifront.checker.claim;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.io.StringReader;
import org.junit.jupiter.api.Test;

class ProblemPrinterTest {
  private static String print(String text) throws IOException {
    return ProblemPrinter.print(Problem.read(new Lines(new StringReader(text))));
  }

  @Test
  void printsFormulas() throws IOException {
    assertThat(
            print(
                """
        problem two%20words%1B
        0 variable x real -inf 3~4
        1 variable k integer 1 2 0.1 1/3
        2 = apply 0 power 2
        3 = apply 1 real-power 1/3
        4 = div 2 3
        5 = sum -0.5 -1 4 11 1 1 0
        6 = apply 5 sqrt
        7 = atan2 6 0
        8 = sum pi
        9 = mul 8 1
        10 = apply 9 table 0 1 2 3
        objective f maximize 5
        objective g maximize 2
        constraint c <= 7
        constraint d = 10
        equality-tolerance 1p-2
        """))
        .isEqualTo(
            """
        Problem two words?
          x in [-inf, 3.5~]
          k whole in [1, 2], the position in {0.1, 1/3}
          maximize f: ((x^2)/(k^(1/3))) - 11*k - x + 0.5
          maximize g: -(x^2)
          c: atan2(sqrt((-((x^2)/(k^(1/3))) + 11*k + x - 0.5)), x) <= 0
          d: table(((pi)*k); 0 1 2 3) = 0
          equalities hold to within 0.25
        """);
  }

  @Test
  void showsAllThatRestrictsTheDomain() throws IOException {
    assertThat(
            print(
                """
        problem hidden
        0 variable x real -1 1
        1 = apply 0 real-power 3
        2 = sum -0.5 1 0
        3 = apply 2 log
        objective f minimize 1
        equality-tolerance 0
        """))
        .endsWith("  minimize f: real-power(x; 3)\n  must be defined: log((x - 0.5))\n");
  }

  @Test
  void cutsAVastProblemShort() throws IOException {
    StringBuilder text = new StringBuilder("problem deep\n0 variable x real 0 1\n");
    for (int n = 1; n <= 20_000; n++) {
      text.append(
          n
              + (n % 2 == 0 ? " = mul " : " = sum 0 1 " + (n - 1) + " 1 ")
              + (n - 1)
              + (n % 2 == 0 ? " " + (n - 1) : "")
              + "\n");
    }
    String printed =
        print(
            text
                + "objective f minimize 20000\n"
                + "constraint c <= 0\n".repeat(52)
                + "equality-tolerance 0\n");
    assertThat(printed)
        .contains("(((( ...\n")
        .endsWith("  c: x <= 0\n  ... and 2 more constraints\n")
        .hasSizeLessThan(1200);
  }
}
