package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Ring;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * What all the agents of a run share.
 *
 * @param stopped turns true when the run must end, so that a long piece of work can be cut short
 * @param tracing whether continuation is on a curve that is giving the front's points
 */
public record Commons(
    CompiledProblem problem,
    Options options,
    ToleranceRule rule,
    Ring ring,
    BooleanSupplier stopped,
    AtomicBoolean tracing) {
  private static final int RING_SLOTS = 4096;

  public static Commons of(Model model, Options options, BooleanSupplier stopped) {
    return new Commons(
        new CompiledProblem(model, options.equalityTolerance),
        options,
        new ToleranceRule(options.relative, options.absolute),
        new Ring(RING_SLOTS),
        stopped,
        new AtomicBoolean());
  }
}
