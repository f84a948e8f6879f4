package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.BoundSet;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.separable.SeparableForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecompositionTest {
  private static final String SPARES =
      """
      variables:
        parts[1..5]: {bounds: [1, 4], type: integer}
        good[1..5]: [0.5, 0.99]
      minimize:
        - -prod(1 - (1 - good[i])^parts[i] for i in 1..5)
        - sum((i + 3)*(-1/log(good[i]))^1.5*(parts[i] + exp(parts[i]/4)) for i in 1..5)
      constraints:
        - sum((9 - i)*parts[i]*exp(parts[i]/4) for i in 1..5) <= 150
        - sum((i + 3)*(-1/log(good[i]))^1.5*(parts[i] + exp(parts[i]/4)) for i in 1..5) <= 4000
      """;

  @Test
  void aRedundancyAllocationIsProvedInFewNodes() {
    CompiledProblem problem = RandomProblems.compile(SPARES);
    FrontEnclosure claim = new Solo(problem, SearchOptions.DEFAULT, 5e-3).runTo(300);
    assertThat(claim.gap()).isLessThanOrEqualTo(1);

    // Neighbours of the front's designs are nearly efficient, so they test the bound sharply.
    BoundSet bound = new BoundSet(2);
    claim.bound().forEach(bound::add);
    Certifier certifier = new Certifier(problem);
    SplittableRandom random = new SplittableRandom(1);
    List<CertifiedPoint> neighbours = new ArrayList<>();
    for (CertifiedPoint point : claim.points().points()) {
      for (int trial = 0; trial < 20; trial++) {
        double[] x = point.x().clone();
        int stage = random.nextInt(5);
        double failure = Math.pow(1 - x[5 + stage], x[stage]);
        x[stage] = random.nextInt(1, 5);
        x[5 + stage] = 1 - Math.pow(failure, 1 / x[stage]);
        Optional.ofNullable(certifier.certify(x, Source.SEARCH)).ifPresent(neighbours::add);
      }
    }
    assertThat(neighbours).hasSizeGreaterThan(500).allMatch(p -> bound.covers(p.worst()));
  }

  @ParameterizedTest
  @CsvSource({
    "k*exp(x) + j*y^2, true",
    "(k + x + 2)*(j + y + 2)*(x + 2), true",
    "k*exp(x) + j*x*y, false",
    "k*x*j*y, false",
    "k^2 + j^2 + x^2 + y^2, false",
  })
  void itNeedsSmallBlocksThatMixBothKindsOfVariable(String objective, boolean separable) {
    CompiledProblem problem =
        RandomProblems.compile(
            """
            variables:
              x: [-1, 1]
              y: [-1, 1]
              j: {bounds: [0, 3], type: integer}
              k: {bounds: [0, 3], type: integer}
            minimize: %s
            """
                .formatted(objective));
    assertThat(SeparableForm.of(problem) != null).isEqualTo(separable);
  }
}
