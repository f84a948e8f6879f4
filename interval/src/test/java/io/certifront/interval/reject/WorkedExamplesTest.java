package io.certifront.interval.reject;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.interval.RandomProblems;
import io.certifront.interval.contract.Contractor;
import io.certifront.interval.contract.IntervalJacobian;
import io.certifront.interval.contract.Region;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples of Goldsztejn, Domes and Chevalier (2014), section 3. */
class WorkedExamplesTest {
  private static final String PLANE = "variables: {x: [-50, 50], y: [-50, 50]}\n";
  private static final String LENS =
      PLANE + "minimize: x\nconstraints: [x^2 + (y - 10)^2 <= 400, x^2 + (y + 10)^2 <= 400]";
  private static final String KINKED =
      PLANE + "minimize: y\nconstraints: x^2 + (abs(y) + 10)^2 <= 400";
  private static final String BALL =
      "variables: {x: [-50, 50], y: [-50, 50], z: [-50, 50]}\nminimize: {f: x + y, g: x - y}\nconstraints: x^2 + y^2 + z^2 <= 200";

  @Test
  void theRankRejectsASideOfTheLensAndTheSignsItsMaximum() {
    assertThat(rejecting(LENS, -2, 2, 8, 12)).contains("rank", "multipliers");
    assertThat(rejecting(LENS, 15, 19, -2, 2)).containsExactly("sign", "multipliers", "pair");
    assertThat(rejecting(LENS, -18, -17, -1, 1)).isEmpty();
  }

  @Test
  void generalisedGradientsRejectAKinkThatIsNoOptimum() {
    assertThat(rejecting(KINKED, 15, 19, -2, 2)).contains("rank", "multipliers");
    assertThat(rejecting(KINKED, -1, 1, -11, -9)).isEmpty();
  }

  @Test
  void withTwoObjectivesTheRankRejectsABoxNearTheFrontAndTheSignsTheOppositeFront() {
    assertThat(rejecting(BALL, -12, -10, 4, 6, 5, 7)).contains("rank", "multipliers");
    assertThat(rejecting(BALL, 13, 15, -1, 1, -1, 1))
        .containsExactly("sign", "multipliers", "pair");
    assertThat(rejecting(BALL, -15, -13, -1, 1, -1, 1)).isEmpty();
  }

  @Test
  void aBoundOrTheEdgeOfADomainMayHoldAnOptimum() {
    assertThat(rejecting(PLANE + "minimize: x + y^2", -50, -49, -1, 1)).isEmpty();
    assertThat(rejecting(PLANE + "minimize: x + y^2", -49, -48, -1, 1)).hasSize(4);
    assertThat(rejecting(PLANE + "minimize: x + y^2\nconstraints: sqrt(x) <= 9", 0, 1, -1, 1))
        .isEmpty();
  }

  private static List<String> rejecting(String text, double... box) {
    CompiledProblem problem = RandomProblems.compile(text);
    WorkCounter meter = new WorkCounter();
    IntervalJacobian slopes = new IntervalJacobian(problem, meter);
    Region region = Region.whole(problem);
    System.arraycopy(box, 0, region.box, 0, box.length);
    assertThat(slopes.update(box)).isTrue();
    Map<String, Contractor> tests = new LinkedHashMap<>();
    tests.put("rank", new RankTest(problem, slopes, meter));
    tests.put("sign", new SignTest(problem, slopes, meter));
    tests.put("multipliers", new MultiplierTest(problem, slopes, meter));
    tests.put("pair", new PairMonotonicity(problem, slopes, meter));
    tests.values().removeIf(test -> test.contract(region));
    return List.copyOf(tests.keySet());
  }
}
