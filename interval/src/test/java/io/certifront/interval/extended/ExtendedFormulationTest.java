package io.certifront.interval.extended;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.certifront.core.dominance.Vectors;
import io.certifront.core.expression.BuiltinFunction;
import io.certifront.core.expression.ExpressionBuilder;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.work.StoppedException;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.Witness;
import io.certifront.interval.lp.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtendedFormulationTest {
  @Test
  void equalTermsAndSumsShareAColumn() {
    ExtendedFormulation formulation =
        Formulations.of(
            "x: [1, 2], y: [1, 2]", "3*x*y + log(x + y)", "a: y*(1 - x) + sqrt(2*y + 2*x) <= 9");
    // x y, x + y, the logarithm, the root and the objective.
    assertThat(formulation.columns()).isEqualTo(2 + 5);
    assertThat(formulation.terms()).hasSize(3);
  }

  @Test
  void functionsOfOneBinaryAreLinearAndAnObjectiveMayBeInteger() {
    ExtendedFormulation formulation = Formulations.of("a: B, b: B", "3*a^2 + (1 + b)^3", "");
    assertThat(formulation.terms()).isEmpty();
    assertThat(formulation.isInteger(formulation.objectiveColumn(0))).isTrue();
    ExtendedFormulation halves = Formulations.of("a: B, b: B", "a*b + a/2", "");
    assertThat(halves.isInteger(halves.objectiveColumn(0))).isFalse();
  }

  @Test
  void onlyTheArgumentsOfNonconvexSidesAreWorthTightening() {
    assertThat(
            Formulations.of("w: [1, 2], x: [1, 2], y: [1, 2], z: [1, 2]", "exp(w) + x*y + y*z", "")
                .nonconvexArguments())
        .containsExactly(2, 1, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a: log(x - 3) <= 0", "a: x^2 <= -1", "a: 2*b = 1", "a: x - x >= 1"})
  void findsThatNoPointIsFeasible(String constraint) {
    assertThat(Formulations.of("x: [0, 2], b: B", "x", constraint).isInfeasible()).isTrue();
  }

  @Test
  void vastWholePowersKeepTheirNegativeBases() {
    ExtendedFormulation formulation = Formulations.of("x: [-1, 1]", "x^1000000000*x^999999999", "");
    assertThat(formulation.lower()[0]).isEqualTo(-1);
    assertThat(formulation.lower()[formulation.objectiveColumn(0)]).isEqualTo(-1);
  }

  /** The rewrites keep the value, whatever the signs. */
  @Test
  void theObjectiveColumnHasTheObjectivesValue() {
    int compared = 0;
    for (int seed = 0; seed < 200; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      for (Witness witness : Witness.feasible(RandomStructures.text(random, 1), random, 3)) {
        CompiledProblem problem = witness.problem;
        ExtendedFormulation formulation =
            ExtendedFormulation.of(problem, problem.domain(), new WorkCounter());
        double value = witness.best[0];
        if (Math.abs(value) < 1e3 && witness.worst[0] - value < 1e-9) {
          assertThat(formulation.extend(witness.design())[formulation.objectiveColumn(0)])
              .as(witness::toString)
              .isCloseTo(value, within(1e-6));
          compared++;
        }
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  @Test
  void aDeepExpressionNeedsNoDeepStack() {
    int depth = 20_000;
    ExpressionGraph graph = new ExpressionGraph();
    ExpressionBuilder builder = new ExpressionBuilder(graph);
    int node = graph.variable(0);
    for (int k = 0; k < depth; k++) {
      node = builder.add(builder.apply(BuiltinFunction.SIN, node), builder.number(1));
    }
    assertThat(formulate(graph, 1, List.of(node)).terms()).hasSize(depth);
  }

  @Test
  void runningTotalsTakeFewEntries() {
    int periods = 3000;
    ExpressionGraph graph = new ExpressionGraph();
    ExpressionBuilder builder = new ExpressionBuilder(graph);
    List<Integer> limits = new ArrayList<>();
    for (int k = 0, total = builder.number(0); k < periods; k++) {
      total = builder.add(total, graph.variable(k));
      limits.add(builder.sub(total, builder.number(k / 2)));
    }
    ExtendedFormulation formulation = formulate(graph, periods, limits);
    assertThat(formulation.rows().stream().mapToInt(Row::size).sum()).isLessThan(20 * periods);
    double[] ones = formulation.extend(Vectors.filled(periods, 1));
    assertThat(formulation.rows().stream().mapToDouble(row -> row.violation(ones)).max())
        .hasValue(periods - (periods - 1) / 2);
  }

  @Test
  void aStopEndsTheBuilding() {
    CompiledProblem problem = Formulations.problem("x: [0, 1]", "exp(x)", "");
    assertThatThrownBy(
            () -> ExtendedFormulation.of(problem, problem.domain(), new WorkCounter(() -> true)))
        .isInstanceOf(StoppedException.class);
  }

  /** Each node is at most zero, over variables in [0, 1]. */
  private static ExtendedFormulation formulate(
      ExpressionGraph graph, int variables, List<Integer> nodes) {
    Model model = Formulations.problem("x: [0, 1]", "x", "").model;
    CompiledProblem problem =
        CompiledProblem.asWritten(
            model.derive(
                graph,
                Collections.nCopies(variables, model.variables().get(0)),
                List.of(
                    new MinimizedObjective(
                        model.objectives().get(0).objective(), graph.variable(0))),
                nodes.stream().map(node -> new Constraint("c", node, false)).toList()),
            () -> true);
    return ExtendedFormulation.of(problem, problem.domain(), new WorkCounter());
  }
}
