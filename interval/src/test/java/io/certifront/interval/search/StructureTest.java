package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.api.Problem;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.search.SearchOptions.Part;
import io.certifront.interval.search.SearchOptions.Use;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The nodes that each kind of structure saves, with a search that has no help from other agents.
 */
class StructureTest {
  @ParameterizedTest
  @CsvSource({"ball, 40", "portfolio, 60", "mop, 40", "nbi, 150"})
  void aConvexFrontClosesNearTheRoot(String name, int nodes) {
    CompiledProblem problem = RandomProblems.config(name);
    assertThat(new Solo(problem, SearchOptions.DEFAULT, 1e-3).runTo(nodes).gap())
        .isLessThanOrEqualTo(1);
  }

  @Test
  void aConvexProblemClosesAtTheRootWhateverItsSizeOrBounds() {
    String text =
        "{variables: {'x[1..60]': [-inf, inf]}, minimize: 'sum(x[i]^2 - i*x[i] for i in 1..60) + sum(x[i]*x[i+1] for i in 1..59)'}";
    assertThat(provesWithin(RandomProblems.compile(text), SearchOptions.DEFAULT, 2)).isTrue();
    assertThat(
            provesWithin(
                RandomProblems.compile(text),
                without(Part.CONVEXITY).with(Part.SPARSE_LP, Use.OFF),
                50))
        .isFalse();
  }

  @Test
  void independentBlocksAreSolvedApart() {
    String text =
        """
        variables: {'x[1..12]': [-2, 2], 'y[1..12]': [-2, 2], 'z[1..12]': [-2, 2]}
        minimize: 3 + sum(x[i]*y[i]*z[i] + sin(i*x[i]) for i in 1..12)
        constraints: x[i]^2 + y[i]^2 + z[i]^2 <= 3 for i in 1..12
        """;
    assertThat(provesWithin(RandomProblems.compile(text), SearchOptions.DEFAULT, 2000)).isTrue();
    assertThat(provesWithin(RandomProblems.compile(text), without(Part.BLOCKS), 2000)).isFalse();
  }

  @Test
  void aRootThatClosesIsNotTakenApart() {
    String text = "{variables: {'x[1..200]': [0, 1]}, minimize: 'sum(i*x[i] for i in 1..200)'}";
    assertThat(provesWithin(RandomProblems.compile(text), SearchOptions.DEFAULT, 1)).isTrue();
  }

  @Test
  void oneInfeasibleBlockMakesTheWholeInfeasible() {
    String text =
        "{variables: {x: [0, 1], y: [0, 1], z: [0, 1]}, minimize: x + y, constraints: y*(1 - y) + z*(1 - z) >= 0.6}";
    assertThat(
            new Solo(RandomProblems.compile(text), SearchOptions.DEFAULT, 1e-6)
                .runTo(100)
                .isInfeasible())
        .isTrue();
  }

  @Test
  void aChainOfTermsIsSolvedByDynamicProgramming() {
    CompiledProblem rana = RandomProblems.config("rana");
    FrontEnclosure claim = new Solo(rana, SearchOptions.DEFAULT, 1e-9).runTo(30);
    assertThat(claim.isProof()).isTrue();
    assertThat(claim.points().points().get(0).worst()[0]).isCloseTo(-1535.1243381, within(1e-6));
    assertThat(provesWithin(rana, without(Part.CHAINS), 300)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          {a: 'sqrt(away(1))', b: 'sqrt(away(-1))'};                      x[1] <= 3
          {a: '1 - exp(-away(0.1))', b: '1 - exp(-away(-0.1))'};          x[1] <= 3
          {a: 'sum(abs(x[i]) for i in 1..8)', b: 'away(1)'};              x[1] <= 3
          {a: 'x[1] + x[2] + x[3]', b: 'x[4] - x[2] + x[5]'};             sqrt(away(0)) <= 1
          max(abs(sum(sin(i*j)*x[j] for j in 1..8) - 1) for i in 1..20);  x[1] <= 3
          """)
  void convexityIsSeenThroughOuterFunctionsAndKinks(String objectives, String constraint) {
    CompiledProblem problem =
        RandomProblems.compile(
            "variables: {'x[1..8]': [-3, 3]}\ndefine: {away(c): 'sum(i*(x[i] - c)^2 for i in 1..8)'}\n"
                + ("minimize: " + objectives + "\nconstraints: " + constraint));
    double relative = problem.objectives == 1 ? 1e-8 : 1e-2;
    assertThat(new Solo(problem, SearchOptions.DEFAULT, relative).runTo(100).isProof()).isTrue();
  }

  @Test
  void aSubexpressionInOneArgumentHasItsExactRange() {
    CompiledProblem envelope = RandomProblems.config("sine-envelope");
    assertThat(provesWithin(envelope, SearchOptions.DEFAULT, 10)).isTrue();
    assertThat(provesWithin(envelope, without(Part.EXACT_RANGES), 300)).isFalse();
  }

  @Test
  void variablesThatOnlyWorsenEveryObjectiveAreFixedThroughTheirHub() {
    CompiledProblem zdt3 = RandomProblems.config("zdt3");
    assertThat(new Solo(zdt3, SearchOptions.DEFAULT, 1e-2).runTo(300).isProof()).isTrue();
  }

  /**
   * As in Goldsztejn, Domes and Chevalier (2014), section 5: the boxes of a given width around one
   * optimum.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", " + abs(x[1] + 1)"})
  void theRejectionTestsRemoveTheClusterEffect(String kink) {
    CompiledProblem ball =
        RandomProblems.compile(
            "{variables: {'x[1..4]': [-10, 10]}, minimize: 'sum(x[i] for i in 1..4)', constraints: 'sum(x[i]^2 for i in 1..4)"
                + kink
                + " <= 4'}");
    SearchOptions tested = SearchOptions.MARTIN_2014.with(Part.LOCAL_SOLVER, Use.ON);
    assertThat(boxes(ball, tested, 1e-3)).isLessThan(10);
    assertThat(boxes(ball, untested(tested), 0.02))
        .isGreaterThan(1000)
        .isGreaterThan(3 * boxes(ball, untested(tested), 0.08));
  }

  @Test
  void alongAFrontTheBoxesThenGrowOnlyWithItsLength() {
    CompiledProblem ball =
        new CompiledProblem(
            Model.of(Problem.read(RandomProblems.configFile("ball"), Map.of("n", "4"))), 0);
    assertThat(boxes(ball, SearchOptions.MARTIN_2014, 0.01))
        .isLessThan(6 * boxes(ball, SearchOptions.MARTIN_2014, 0.04));
    assertThat(boxes(ball, untested(SearchOptions.MARTIN_2014), 0.1))
        .isGreaterThan(20 * boxes(ball, SearchOptions.MARTIN_2014, 0.1));
  }

  private static SearchOptions untested(SearchOptions options) {
    return options
        .with(Part.RANK_TEST, Use.OFF)
        .with(Part.SIGN_TEST, Use.OFF)
        .with(Part.MULTIPLIER_TEST, Use.OFF)
        .with(Part.PAIR_MONOTONICITY, Use.OFF);
  }

  private static int boxes(CompiledProblem problem, SearchOptions options, double width) {
    Solo search = new Solo(problem, options.paving(width), 1e-9);
    search.runTo(Long.MAX_VALUE);

    return search.pool.paving().size();
  }

  private static SearchOptions without(Part part) {
    return SearchOptions.DEFAULT.with(part, Use.OFF);
  }

  private static boolean provesWithin(CompiledProblem problem, SearchOptions options, int nodes) {
    return new Solo(problem, options, 1e-9).runTo(nodes).isProof();
  }
}
