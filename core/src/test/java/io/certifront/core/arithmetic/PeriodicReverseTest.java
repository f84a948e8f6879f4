package io.certifront.core.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.testing.Oracle;
import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PeriodicReverseTest {
  /** The two doubles around k pi are kept only if each end takes pi on its safe side. */
  @ParameterizedTest
  @EnumSource(PeriodicReverse.class)
  void aMultipleOfPiIsKeptInTheNarrowestIntervalAndInAWideOne(PeriodicReverse function) {
    for (int k = -300; k <= 300; k++) {
      BigDecimal root = Oracle.PI.multiply(BigDecimal.valueOf(k));
      double image = function != PeriodicReverse.COS ? 0 : k % 2 == 0 ? 1 : -1;
      double near = root.doubleValue();
      double below = new BigDecimal(near).compareTo(root) <= 0 ? near : Math.nextDown(near);
      for (double room : new double[] {0, 1}) {
        Interval x = new Interval(below - room, Math.nextUp(below) + room);
        function.narrow(x, image, image);

        Oracle.assertEncloses(x, root, function + " at " + k + " pi");
        assertThat(x.hi - x.lo).isLessThan(1e-7);
      }
    }
  }
}
