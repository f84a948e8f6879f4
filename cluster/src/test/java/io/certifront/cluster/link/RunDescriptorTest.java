package io.certifront.cluster.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.Overrides;
import io.certifront.core.api.Problem;
import io.certifront.core.format.ProblemFiles;
import io.certifront.core.model.Model;
import io.certifront.core.text.SourceText;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunDescriptorTest {
  @Test
  void aProblemThatAWorkerReadsDifferentlyIsRefused() {
    RunDescriptor meant = descriptor("x^2");
    RunDescriptor misread =
        new RunDescriptor(
            descriptor("x^3").statement(), meant.fingerprint(), meant.settings(), List.of());

    assertThat(meant.problem().name()).isEqualTo("power");
    assertThatThrownBy(misread::problem).hasMessageContaining("reads the problem differently");
  }

  private static RunDescriptor descriptor(String objective) {
    String text = "{name: power, variables: {x: [-1, 1]}, minimize: " + objective + "}";
    Problem problem = ProblemFiles.parse(SourceText.of("power.yaml", text), Map.of());
    return RunDescriptor.of(
        Model.of(problem), Options.of(Model.of(problem), Overrides.NONE), List.of());
  }
}
