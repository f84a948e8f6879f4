package io.certifront.core.nl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.tape.PointEvaluator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlOperatorsTest {
  /** The values are Python's. NaN stands for undefined. */
  @ParameterizedTest
  @CsvSource({
    "o0 v0 v1, 3, 2, 5",
    "o1 v0 v1, 3, 2, 1",
    "o2 v0 v1, 3, 2, 6",
    "o3 v0 v1, 3, 2, 1.5",
    "o5 v0 v1, 3, 2, 9",
    "o5 v0 n3.0, -2, 0, -8",
    "o5 v0 v1, -2, 3, NaN",
    "o5 v0 o0 n2 o2 n0 v1, -2, 3, NaN",
    "o5 v0 n0.5, -1, 0, NaN",
    "o6 v0 v1, 5, 2, 3",
    "o6 v0 v1, 2, 5, 0",
    "o11 3 v0 v1 n2.5, 3, 2, 2",
    "o12 3 v0 v1 n2.5, 3, 2, 3",
    "o13 v0, -1.5, 0, -2",
    "o14 v0, -1.5, 0, -1",
    "o35 o22 v0 v1 n7 n8, 1, 2, 7",
    "o35 o22 v0 v1 n7 n8, 2, 2, 8",
    "o35 o23 v0 v1 n7 n8, 2, 2, 7",
    "o35 o23 v0 v1 n7 n8, 3, 2, 8",
    "o35 o24 v0 v1 n7 n8, 2, 2, 7",
    "o35 o28 v0 v1 n7 n8, 2, 2, 7",
    "o35 o28 v0 v1 n7 n8, 1, 2, 8",
    "o35 o29 v0 v1 n7 n8, 3, 2, 7",
    "o35 o29 v0 v1 n7 n8, 2, 2, 8",
    "o35 o30 v0 v1 n7 n8, 2, 2, 8",
    "o35 o20 v0 v1 n7 n8, 0, -3, 7",
    "o35 o21 v0 v1 n7 n8, 0, -3, 8",
    "o35 o34 v0 n7 n8, 0.5, 0, 8",
    "o35 o70 3 v0 v1 n1 n7 n8, 2, 0, 8",
    "o35 o71 3 v0 v1 n0 n7 n8, 2, 0, 7",
    "o35 o29 v0 n0 o43 v0 n8, -1, 0, 8",
    "o35 o29 v1 n0 o43 v0 n8, -1, 1, NaN",
    "o35 o29 o43 v0 n0 n7 n8, -1, 0, NaN",
    "o15 v0, -3, 0, 3",
    "o16 v0, 3, 0, -3",
    "o37 v0, 0.3, 0, 0.2913126124515909",
    "o38 v0, 0.3, 0, 0.30933624960962325",
    "o39 v0, 0.3, 0, 0.5477225575051661",
    "o40 v0, 0.3, 0, 0.3045202934471426",
    "o41 v0, 0.3, 0, 0.29552020666133955",
    "o42 v0, 0.3, 0, -0.5228787452803376",
    "o43 v0, 0.3, 0, -1.2039728043259361",
    "o44 v0, 0.3, 0, 1.3498588075760032",
    "o45 v0, 0.3, 0, 1.0453385141288605",
    "o46 v0, 0.3, 0, 0.955336489125606",
    "o47 v0, 0.3, 0, 0.30951960420311175",
    "o49 v0, 0.3, 0, 0.2914567944778671",
    "o50 v0, 0.3, 0, 0.29567304756342244",
    "o51 v0, 0.3, 0, 0.3046926540153975",
    "o53 v0, 0.3, 0, 1.2661036727794992",
    "o47 v0, 1, 0, NaN",
    "o47 v0, -2, 0, NaN",
    "o48 v0 v1, 1, -2, 2.677945044588987",
    "o50 v0, -1000, 0, -7.600902709541988",
    "o52 v0, 1, 0, 0",
    "o52 v0, 3, 0, 1.762747174039086",
    "o52 v0, -3, 0, NaN",
    "o54 3 v0 v1 s4, 3, 2, 9",
    "o64 3 n2 n-1 n3 l4 s5 v0, -3, 0, -7",
    "o64 3 n2 n-1 n3 l4 s5 v0, 0, 0, 0",
    "o64 3 n2 n-1 n3 l4 s5 v0, 6, 0, 22",
    "o76 v0 n3, 2, 0, 8",
    "o77 v0, -3, 0, 9",
    "o78 n2 v0, 3, 0, 8"
  })
  void eachOperatorHasItsValueAndItsDomain(String words, double x, double y, double expected) {
    CompiledProblem problem =
        new CompiledProblem(Model.of(Problem.parse(NlSamples.minimizing(words))), 0);
    PointEvaluator evaluator = new PointEvaluator(problem.tape);

    assertThat(evaluator.evaluate(new double[] {x, y})).isEqualTo(!Double.isNaN(expected));
    if (!Double.isNaN(expected)) {
      assertThat(evaluator.values[problem.roots[0]]).isCloseTo(expected, within(1e-11));
    }
  }
}
