package io.certifront.service.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

class ResultDataTest {
  @Test
  void slacksAreInTheUsersTermsWhicheverWayAConstraintIsWritten() {
    Problem problem =
        Problem.parse(
            "{variables: {x: [0, 9]}, minimize: x, constraints: [2*x <= 7, 4*x >= 1, x = 2.125, x/3 <= 2/3]}");
    assertThat(new Slacks(Model.of(problem), 0.5).at(new double[] {2}))
        .containsExactly(3, 7, 0.375, 0);
  }

  @Test
  void aResultTooLargeForAPageIsSampledWithItsEnds() {
    Problem problem =
        Problem.parse(
            "{variables: {x: [0, 3000]}, minimize: [x, -x], constraints: [x >= -i for i in 1..3000]}");
    StringJoiner points = new StringJoiner(",");
    for (int x = 0; x < 3000; x++) {
      points.add("{'x': [#], 'f': [[#, #], [-#, -#]], 'source': 'search'}".replace("#", "" + x));
    }
    String json =
        """
        {'format': 1, 'status': 'stopped', 'reason': '', 'variables': ['x'], 'gap': 3000,
         'objectives': [{'name': 'a', 'sense': 'minimize'}, {'name': 'b', 'sense': 'minimize'}],
         'equalityTolerance': 0, 'tolerance': [1, 1], 'statistics': {'seconds': 1},
         'bound': [[0, -3000]], 'points': [POINTS]}"""
            .replace("POINTS", points.toString())
            .replace('\'', '"');
    SavedResult result = (SavedResult) ResultReader.parse("large.json", json.getBytes(UTF_8));
    // Every second one, the last, and the knee if it is 1499 and not 1500.
    assertThat(new ResultData(result, Model.of(problem)).designs()).isBetween(1501, 1502);
    assertThat(new ResultData(result, null).designs()).isEqualTo(3000);
  }
}
