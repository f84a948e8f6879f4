package io.certifront.interval.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RaceShareTest {
  private static final double WORK = 4e9;

  /** The first set has the bound 1 after a unit of work, and 9 after a hundred. */
  @ParameterizedTest
  @CsvSource({"2, false, 0.7", "1, false, 0.1", "1, true, 0.7", "0, true, 0.03"})
  void theShareFollowsTheBoundsAfterTheSameWork(double bound, boolean favoured, double expected) {
    RaceShare share = new RaceShare(1);
    share.recordFirst(WORK / 100, () -> List.of(new double[] {1}));
    share.recordFirst(WORK, () -> List.of(new double[] {9}));
    share.recordSecond((long) (WORK / 100), () -> List.of(new double[] {bound}));

    share.compare((a, b) -> a.get(0)[0] > b.get(0)[0], favoured);

    assertThat(share.allowed(WORK) / WORK).isCloseTo(expected, within(1e-9));
  }
}
