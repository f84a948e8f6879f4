package io.certifront.core.minibex;

import static io.certifront.core.testing.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  private static final String HEAD = "variables x in [0, 1]; length; v[3];\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          minimize lenght                        | 10 | Did you mean 'length'?
          minimize 2x                            | 11 | Write a product with *
          minimize 0,5*x                         | 11 | decimal comma
          minimize (x + 1; constraints x<=1 end  | 10 | never closed
          minimize x /* note                     | 12 | never closed
          minimize v(4)                          | 12 | runs from 1 to 3
          minimize v[3]                          | 12 | runs from 0 to 2
          minimize v(x)                          | 12 | constant whole number
          minimize v + x                         | 12 | a column of 3 and one value
          minimize sin(v)                        | 14 | expected one value
          minimize sin(x, 1)                     | 10 | takes 1 argument
          minimize floor(x)                      | 10 | 'floor' is not supported
          minimize chi(x, 1, 2)                  | 10 | 'chi' is not supported
          minimize [1, 2]*x                      | 16 | interval in an expression is not supported
          minimize x + oo                        | 12 | only a bound may be infinite
          minimize x^2^3                         | 13 | ambiguous
          minimize x^-2*length                   | 12 | ambiguous
          minimize 1/-x/length                   | 12 | ambiguous
          minimize 1e999*x                       | 10 | limits
          maximize x                             |  1 | only minimizes
          minimze x                              |  1 | Did you mean 'minimize'?
          constraints x <= 1; end                |  1 | no objective
          y in [1, 0]; minimize y                |  6 | reversed
          y in [0, x]; minimize y                | 10 | must be a constant
          y in <0, 1>; minimize y                |  6 | ball
          y[0]; minimize x                       |  3 | at least 1
          x; minimize x                          |  1 | already declared
          y[99997]; minimize x                   |  1 | 100,000 variables
          minimize (v; v; v; v; v; v)            | 10 | 16 objectives
          minimize x constraints x <= 1;         | 12 | Add 'end'
          minimize x constraints x; end          | 24 | a constraint needs
          minimize x constraints 0<=x<=1; end    | 28 | no chains
          minimize x constraints x<=1 x>=0 end   | 29 | ';'
          minimize x constraints x in [1,0] end  | 29 | reversed
          minimize x constraints lenght = x; end | 24 | not declared
          minimize x constraints integer(2*x) end | 32 | not supported
          minimize x constraints end x <= 1      | 28 | nothing after
          function f(a) return f(a) end minimize f(x) | 22 | circular
          function f(a[3]) return a(1) end minimize f(x) | 45 | a column of 3
          minimize sum(i=1:100000000, x^i)       | 14 | 2,000,000 operations
          """)
  void namesThePlaceAndTheCause(String rest, int column, String cause) {
    assertThat(refusal(HEAD + rest)).startsWith("problem:2:" + column + ": ").contains(cause);
  }

  @Test
  void nestingIsLimitedButALongSumIsNotNesting() {
    String deepest = HEAD + "minimize " + "(".repeat(200) + "x" + ")".repeat(200);
    assertThat(Problem.parse(deepest).objectives()).hasSize(1);
    assertThat(refusal(deepest.replace("(x)", "((x))"))).contains("200 deep");
    assertThat(refusal(HEAD + "minimize x" + "'".repeat(300))).contains("200 deep");
    assertThat(refusal(HEAD + "minimize x constraints " + "for i=1:1;".repeat(300)))
        .contains("200 deep");
    assertThat(Problem.parse(HEAD + "minimize x" + " + length".repeat(50_000)).objectives())
        .hasSize(1);
  }

  @Test
  @Timeout(30)
  void vastMatricesAreRefusedBeforeTheyAreBuilt() {
    assertThat(refusal("constants A[100000][100000] = 0; variables x; minimize x"))
        .contains("2,000,000 operations");
    assertThat(refusal("variables x[5000]; minimize (x*x')(1,1)")).contains("2,000,000 operations");
  }
}
