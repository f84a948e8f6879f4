package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.evolution.breeding.EvolutionaryAlgorithm;
import io.certifront.evolution.differential.DifferentialEvolution;
import io.certifront.evolution.nsga.EvolutionOptions;
import io.certifront.evolution.nsga.Nsga2Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Evolution on the ring. It earns its processor time: after each generation it rests while the
 * search in its lane does a multiple of that work, and the multiple grows while it finds little.
 */
public final class EvolutionAgent implements Agent {
  /** The search gets points of a lesser gain, in tolerances, more cheaply by itself. */
  private static final double NOTABLE_GAIN = 10;

  private static final double LEAST_REST = 1;
  private static final double MOST_REST = 100;

  /** With one objective a gain may take hundreds of generations, so the rest grows only by this. */
  private static final double REST_STEP = 0.05;

  /** Alone, it ends after this many generations without a new point. */
  private static final int PATIENCE = 200;

  private final RunContext commons;
  private final Port port;
  private final @Nullable SearchDriver pacer;

  /** What arrives before the first turn. Jenetics is slow to load, so its own lane does that. */
  private final List<Message> early = new ArrayList<>();

  private @Nullable EvolutionaryAlgorithm evolution;
  private double rest = LEAST_REST;
  private double wakeAt;
  private int barren;
  private volatile long generations;
  private volatile boolean spent;

  /** The pacer is the search in the same lane; null if there is none. */
  public EvolutionAgent(RunContext commons, @Nullable SearchDriver pacer) {
    this.commons = commons;
    this.pacer = pacer;
    port = commons.ring().open();
  }

  public long generations() {
    return generations;
  }

  /** Whether it will breed no more. */
  public boolean isFinished() {
    return spent;
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public void receive(Message message) {
    if (spent) {
      return;
    }
    if (evolution == null) {
      early.add(message);
    } else if (message instanceof Message.Found found) {
      evolution.accept(found.point());
    } else if (message instanceof Message.Bound bound) {
      evolution.aimAt(bound.vectors());
    } else if (message instanceof Message.Domain domain) {
      evolution.restrictTo(domain.box());
    }
  }

  @Override
  public boolean work() {
    if (spent || (pacer != null && pacer.workDone() < wakeAt)) {
      return false;
    }
    EvolutionaryAlgorithm breeder = evolution == null ? start() : evolution;
    long before = breeder.work();
    double gain = breeder.step();
    generations = breeder.generations();
    barren = gain > 0 ? 0 : barren + 1;
    double longer = isSingle() ? rest + REST_STEP : rest * 1.5;
    rest = Interval.clamp(gain > NOTABLE_GAIN ? rest / 2 : longer, LEAST_REST, MOST_REST);
    wakeAt = pacer == null ? 0 : pacer.workDone() + rest * (breeder.work() - before);
    long most = commons.options().evolution().generations();
    spent = generations >= most || (pacer == null && most == Long.MAX_VALUE && barren >= PATIENCE);
    return true;
  }

  private boolean isSingle() {
    return commons.problem().objectives == 1;
  }

  private EvolutionaryAlgorithm start() {
    EvolutionOptions options = commons.options().evolution();
    long seed = commons.options().seed();
    Consumer<CertifiedPoint> found = point -> port.send(new Message.Found(point));
    EvolutionaryAlgorithm started =
        isSingle()
            ? new DifferentialEvolution(
                commons.problem(),
                options.population(),
                commons.rule(),
                seed,
                commons.newCounter(),
                found)
            : new Nsga2Algorithm(commons.problem(), options, commons.rule(), seed, found);
    evolution = started;
    early.forEach(this::receive);
    early.clear();
    return started;
  }
}
