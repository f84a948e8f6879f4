package io.certifront.benchmarks.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CipWriterTest {
  @Test
  void eachObjectiveIsBoundedByAVariable() {
    CipWriter writer =
        writer(
            """
            variables: {x: [0, inf], k: {bounds: [-1, 2], type: integer}}
            minimize: {a: sqrt(x)}
            maximize: {b: k^3}
            constraints: [exp(x) = k]
            """);
    assertThat(writer.obstacle()).isEmpty();
    assertThat(writer.text().lines().map(String::strip))
        .containsSubsequence(
            "[continuous] <x1>: obj=0, original bounds=[0.0,+inf]",
            "[integer] <x2>: obj=0, original bounds=[-1.0,2.0]",
            "[continuous] <z1>: obj=1, original bounds=[-inf,+inf]",
            "[continuous] <z2>: obj=0, original bounds=[-inf,+inf]",
            "[nonlinear] <f1>: (<x1>^0.5) - <z1> <= 0;",
            "[nonlinear] <f2>: (-(<x2>^(3))) - <z2> <= 0;",
            "[nonlinear] <c1>: (exp(<x1>) - <x2>) == 0;");
  }

  @ParameterizedTest
  @ValueSource(strings = {"floor(x)", "erf(x)", "if(x < 0.5, x, 2)"})
  void aFunctionThatAPeerLacksIsRefusedAndNotWrittenAsAnother(String objective) {
    Model model = Model.of(Problem.parse("variables: {x: [0, 1]}\nminimize: " + objective));
    assertThat(new CipWriter(model).obstacle()).contains("a function that it lacks");
    assertThat(new MinibexWriter(model).obstacle()).contains("a function that it lacks");
  }

  private static CipWriter writer(String text) {
    return new CipWriter(Model.of(Problem.parse(text)));
  }
}
