package io.certifront.cooperation.agent;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.result.PartStatistics;
import io.certifront.evolution.breeding.EvolutionaryAlgorithm;
import io.certifront.evolution.differential.DifferentialEvolution;
import io.certifront.evolution.nsga.EvolutionOptions;
import io.certifront.evolution.nsga.Nsga2Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs evolution. After each generation it waits until the search on its thread has done a multiple
 * of that work. The multiple grows while it stops improving the front.
 */
public final class EvolutionAgent implements Agent {
  /** The search gets points of a lesser gain, in tolerances, more cheaply by itself. */
  private static final double MIN_USEFUL_GAIN = 10;

  private static final double MIN_WAIT_FACTOR = 1;
  private static final double MAX_WAIT_FACTOR = 100;

  /** With one objective a gain may take hundreds of generations, so the wait grows only by this. */
  private static final double WAIT_FACTOR_STEP = 0.05;

  /** Without a search, it ends after this many generations without a new point. */
  private static final int MAX_STALLED_GENERATIONS = 200;

  /** About the work of evaluating one slot of the tape. */
  private static final double WORK_PER_SLOT = 4;

  private static final double MAX_WORK_BEFORE_SEARCH = 1e7;

  /** Loading Jenetics takes longer than many proofs, so on one thread the search goes first. */
  private static final double SEARCH_HEAD_START = 2e7;

  /** With this many equalities hardly any child is feasible, and the wait grows faster. */
  private static final int MANY_EQUALITIES = 5;

  private final boolean mostlyInfeasible;
  private final RunContext context;
  private final Port port;
  private final @Nullable SearchDriver search;

  /**
   * What arrives before the first turn. Jenetics is slow to load, so that is left to its own
   * thread.
   */
  private final List<Message> backlog = new ArrayList<>();

  private @Nullable EvolutionaryAlgorithm evolution;
  private double waitFactor = MIN_WAIT_FACTOR;
  private double nextTurnAt;
  private int stalledGenerations;
  private long points;
  private long nanos;
  private volatile long generations;
  private volatile boolean finished;

  /** The search is the one on the same thread; null if there is none. */
  public EvolutionAgent(RunContext context, @Nullable SearchDriver search) {
    this.context = context;
    this.search = search;
    port = context.ring().open();
    // A large problem's first generation takes seconds, which the root's bound should not wait for.
    nextTurnAt =
        WORK_PER_SLOT
                * context.options().evolution().population()
                * context.problem().tape.valuesEnd
            - MAX_WORK_BEFORE_SEARCH;
    if (isSingle() && context.options().threads() == 1) {
      nextTurnAt = Math.max(nextTurnAt, SEARCH_HEAD_START);
    }
    mostlyInfeasible =
        IntStream.range(context.problem().objectives, context.problem().functions)
                .filter(context.problem()::isEquality)
                .count()
            >= MANY_EQUALITIES;
  }

  public long generations() {
    return generations;
  }

  /** Whether it will make no more generations. */
  public boolean isFinished() {
    return finished;
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public void receive(Message message) {
    if (finished) {
      return;
    }
    if (evolution == null) {
      backlog.add(message);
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
    if (finished || (search != null && search.workDone() < nextTurnAt)) {
      return false;
    }
    long startedAt = System.nanoTime();
    EvolutionaryAlgorithm algorithm = evolution == null ? start() : evolution;
    long before = algorithm.work();
    double gain = algorithm.step();
    nanos += System.nanoTime() - startedAt;
    generations = algorithm.generations();
    stalledGenerations = gain > 0 ? 0 : stalledGenerations + 1;
    double longer =
        isSingle()
            ? waitFactor * (mostlyInfeasible ? 1.2 : 1) + WAIT_FACTOR_STEP
            : waitFactor * 1.5;
    waitFactor =
        Interval.clamp(
            gain > MIN_USEFUL_GAIN ? waitFactor / 2 : longer,
            MIN_WAIT_FACTOR,
            context.options().preset().sharesTimeEvenly() ? MIN_WAIT_FACTOR : MAX_WAIT_FACTOR);
    nextTurnAt = search == null ? 0 : search.workDone() + waitFactor * (algorithm.work() - before);
    long limit = context.options().evolution().generations();
    finished =
        generations >= limit
            || (search == null
                && limit == Long.MAX_VALUE
                && stalledGenerations >= MAX_STALLED_GENERATIONS);
    return true;
  }

  @Override
  public List<PartStatistics> statistics() {
    return List.of(new PartStatistics("evolution", generations, nanos * 1e-9, (double) points));
  }

  private void publish(CertifiedPoint point) {
    points++;
    port.send(new Message.Found(point));
  }

  private boolean isSingle() {
    return context.problem().objectives == 1;
  }

  private EvolutionaryAlgorithm start() {
    EvolutionOptions options = context.options().evolution();
    long seed = context.options().seed();
    Consumer<CertifiedPoint> found = this::publish;
    EvolutionaryAlgorithm started =
        isSingle()
            ? new DifferentialEvolution(
                context.problem(),
                options.population(),
                context.rule(),
                seed,
                context.newCounter(),
                found)
            : new Nsga2Algorithm(
                context.problem(), options, context.rule(), seed, context.newCounter(), found);
    evolution = started;
    backlog.forEach(this::receive);
    backlog.clear();
    return started;
  }
}
