package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Ring;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import io.certifront.core.piecewise.IntegerLifting;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;

/** What all the agents of a run share. */
public record RunContext(
    CompiledProblem problem, Options options, ToleranceRule rule, Ring ring, StopSignal stop) {
  private static final int RING_SLOTS = 4096;

  /** Compiles the problem. Its points and boxes may have more variables than the model. */
  public static RunContext of(Model model, Options options, StopSignal stop) {
    return new RunContext(
        new CompiledProblem(
            IntegerLifting.of(model, options.equalityTolerance()),
            options.equalityTolerance(),
            stop),
        options,
        new ToleranceRule(options.relative(), options.absoluteArray()),
        new Ring(RING_SLOTS),
        stop);
  }

  /** A counter for one agent's work, which also carries the signal. */
  public WorkCounter newCounter() {
    return new WorkCounter(stop::isStopped);
  }
}
