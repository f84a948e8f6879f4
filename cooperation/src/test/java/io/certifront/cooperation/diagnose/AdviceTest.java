package io.certifront.cooperation.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.cooperation.api.Settings;
import io.certifront.cooperation.api.Solver;
import io.certifront.cooperation.settings.Values;
import io.certifront.core.api.Advice;
import io.certifront.core.api.Problem;
import io.certifront.core.api.Result;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each piece of advice names its cause, and the change that it suggests brings a proof. */
class AdviceTest {
  private static final Settings SETTINGS =
      Settings.defaults().withDeterministic(true).withNodeLimit(3_000);

  private static final String WAVES =
      """
      variables: {x: [-9, 9], y: [-9, 9], z: [-9, 9]}
      minimize: {cost: 30 + 4*sin(x*y*z) + 0.1*(x^2 + y^2 + z^2)}
      """;

  @Test
  void namesTheVariableThatLacksABound() {
    String text = "{variables: {x: [1, %s], y: [0, 1]}, minimize: y - log(x)}";

    assertThat(adviceOn(text.formatted("inf"), "Give x an upper bound").about())
        .containsExactly("x");
    assertProved(text.formatted("100"), SETTINGS);
  }

  @Test
  void namesThePoleAndItsPlace() {
    String text = "{variables: {x: [0, 3], y: [0, 1]}, minimize: {cost: y + 1/(x - 2)}%s}";

    Advice advice = adviceOn(text.formatted(""), "1/(x - 2) has no finite bound near x = 2.");

    assertThat(advice.about()).containsExactly("cost", "x");
    assertProved(text.formatted(", constraints: [x - 2 >= 0.1]"), SETTINGS);
  }

  @Test
  void namesTheEqualityThatCouldNotBeCertified() {
    String text =
        "{variables: {x: [1, 4]}, minimize: x, constraints: {far: x <= 5, top: cos(x) = -1}}";

    Advice advice = adviceOn(text, "--equality-tolerance 1e-8");

    assertThat(advice.about()).containsExactly("top");
    assertThat(advice.text()).contains("near x = 3.1416");
    assertProved(text, SETTINGS.withEqualityTolerance(1e-8));
  }

  @Test
  void namesTheLoosestTermAndTheToleranceThatIsAlreadyProved() {
    Result result = Solver.solve(Problem.parse(WAVES), SETTINGS.withNodeLimit(1));

    assertThat(find(result, "hardest to bound is sin(").about())
        .containsExactly("cost", "x", "y", "z");
    double absolute = suggestedTolerances(result)[0];
    double best = result.points().get(0).objectives().get(0).high();
    assertThat(best - result.bound().get(0)[0]).isBetween(0.98 * absolute, absolute);
    assertProved(WAVES, SETTINGS.withAbsolute(absolute));
  }

  @Test
  void saysWhichPartOfAFrontIsOpen() {
    String text =
        """
        variables: {x: [0, 1], y: [-9, 9]}
        minimize: {mass: x}
        maximize: {gain: sqrt(x) + 0.1*sin(9*x*y)*cos(y)}
        """;
    Result result = Solver.solve(Problem.parse(text), SETTINGS.withNodeLimit(5));

    assertThat(find(result, "The front is still open from mass = ").text()).contains("gain = ");
    assertProved(text, SETTINGS.withAbsolute(suggestedTolerances(result)));
  }

  @Test
  void wholeTolerancesAreWrittenSoThatTheOptionTakesThem() {
    String text = "{variables: {x: [0, 1]}, minimize: [5000*x, 5000*(1 - x)^2]}";
    Result result =
        Solver.solve(
            Problem.parse(text),
            SETTINGS.withRelative(1e-6).withNodeLimit(1).without(Set.of(Source.CONTINUATION)));

    assertThat(suggestedTolerances(result)).hasSize(2);
    assertThat(find(result, "--absolute").text()).containsPattern("--absolute \\d+\\.0,\\d+\\.0 ");
  }

  @Test
  void everyResultWithoutAProofHasSomeAndNoOtherHas() {
    Problem problem = Problem.parse(WAVES);

    assertThat(Solver.solve(problem, SETTINGS.withNodeLimit(0)).advice()).isNotEmpty();
    assertThat(Solver.solve(problem, SETTINGS.withAbsolute(99)).advice()).isEmpty();
  }

  private static double[] suggestedTolerances(Result result) {
    String values = find(result, "--absolute").text().replaceFirst(".*--absolute (\\S+) .*", "$1");
    return Values.numbers(values);
  }

  private static Advice adviceOn(String text, String words) {
    return find(Solver.solve(Problem.parse(text), SETTINGS), words);
  }

  private static Advice find(Result result, String words) {
    return result.advice().stream()
        .filter(advice -> advice.text().contains(words))
        .findFirst()
        .orElseThrow(() -> new AssertionError(result.status() + " " + result.advice()));
  }

  private static void assertProved(String text, Settings settings) {
    assertThat(Solver.solve(Problem.parse(text), settings).status()).isEqualTo(Status.PROVED);
  }
}
