package io.certifront.evolution.nsga;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.core.api.Range;
import io.certifront.core.api.Source;
import io.certifront.core.arithmetic.Interval;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.Vectors;
import io.certifront.core.front.ArchiveWithTolerance;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.local.RepairingCertifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.work.WorkCounter;
import io.certifront.evolution.breeding.DesignChromosome;
import io.certifront.evolution.breeding.EvolutionaryAlgorithm;
import io.jenetics.Phenotype;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** NSGA-II in a run with several objectives. */
public final class Nsga2Algorithm implements EvolutionaryAlgorithm {
  /** A point must be this many tolerances ahead of the archive to be worth certifying. */
  private static final double MIN_GAIN = 0.55;

  private static final int REPAIRS_PER_GENERATION = 6;
  private static final int WIDEST_GAPS = 10;
  private static final int GAPS_SAMPLED = 200;

  /** Completed children get between these multiples of the work of the rest of a generation. */
  private static final double MIN_COMPLETION_SHARE = 0.25;

  private static final double MAX_COMPLETION_SHARE = 8;

  private final CompiledProblem problem;
  private final int size;
  private final Consumer<CertifiedPoint> found;
  private final WorkCounter counter;
  private final Nsga2Population nsga;
  private final ArchiveWithTolerance front;
  private final RepairingCertifier certifier;
  private final Deque<double[]> immigrants = new ArrayDeque<>();
  private final double minGain;
  private final @Nullable OffspringCompletion completion;
  private double completionShare = 1;

  /** The work that completion may still do; negative after a solve that cost more than its due. */
  private double completionCredit;

  /** Each new point of evolution's own goes to {@code found}. */
  public Nsga2Algorithm(
      CompiledProblem problem,
      EvolutionOptions options,
      ToleranceRule rule,
      long seed,
      WorkCounter counter,
      Consumer<CertifiedPoint> found) {
    this.counter = counter;
    this.problem = problem;
    this.found = found;
    size = options.population();
    nsga = new Nsga2Population(problem, size, seed, counter);
    front = new ArchiveWithTolerance(problem.objectives, rule);
    certifier = new RepairingCertifier(problem, Source.EVOLUTION, counter);
    completion = OffspringCompletion.of(problem, seed, counter);
    minGain = problem.objectives == 1 ? 0.1 : MIN_GAIN;
  }

  @Override
  public long work() {
    return counter.work();
  }

  @Override
  public long generations() {
    return nsga.generation();
  }

  @Override
  public void accept(CertifiedPoint point) {
    if (front.add(point)) {
      immigrate(point);
    }
  }

  /** Breeds from the points next to the widest gaps between the archive and a bound. */
  @Override
  public void aimAt(List<double[]> bound) {
    TreeMap<Double, double[]> widest = new TreeMap<>();
    double[] unit = front.unit();
    for (int b = 0; b < bound.size(); b += 1 + bound.size() / GAPS_SAMPLED) {
      CertifiedPoint nearest = front.archive().nearest(bound.get(b), unit);
      if (nearest != null) {
        widest.put(Vectors.shift(bound.get(b), nearest.worst(), unit), nearest.x());
      }
      if (widest.size() > WIDEST_GAPS) {
        widest.pollFirstEntry();
      }
    }
    nsga.focusOn(List.copyOf(widest.tailMap(1.0).values()));
  }

  @Override
  public void restrictTo(List<Range> domain) {
    nsga.restrict(domain);
  }

  @Override
  public double step() {
    long before = counter.work();
    counter.add(size * (4L * problem.tape.valuesEnd + 20L * problem.variables.length + 2000));
    nsga.advance(immigrants);
    immigrants.clear();
    double maxGain = 0;
    List<Phenotype<DesignChromosome, RankedFitness>> infeasible = new ArrayList<>();
    for (Phenotype<DesignChromosome, RankedFitness> individual : nsga.population()) {
      RankedFitness score = individual.fitness();
      if (!score.examined
          && score.violation < POSITIVE_INFINITY
          && front.isWorthAdding(score.objectives, minGain)) {
        if (score.violation > 0) {
          infeasible.add(individual);
        } else {
          maxGain = Math.max(maxGain, publish(individual));
        }
      }
      score.examined = true;
    }
    infeasible.sort(Comparator.comparing(Phenotype::fitness));
    for (int i = 0; i < Math.min(infeasible.size(), REPAIRS_PER_GENERATION); i++) {
      maxGain = Math.max(maxGain, publish(infeasible.get(i)));
    }
    if (completion != null) {
      completionCredit += completionShare * (counter.work() - before);
      maxGain = Math.max(maxGain, completeChildren(completion));
    }
    return maxGain;
  }

  /** Spends the credit, and returns the largest gain. The share grows while children gain. */
  private double completeChildren(OffspringCompletion children) {
    double maxGain = 0;
    while (completionCredit > 0 && !counter.isStopped()) {
      long before = counter.work();
      counter.add(front.archive().size());
      List<CertifiedPoint> parents = front.archive().points();
      for (int child = 0;
          child < size && counter.work() - before < completionCredit && !counter.isStopped();
          child++) {
        Phenotype<DesignChromosome, RankedFitness> survivor = nsga.survivors().get(child);
        CertifiedPoint point =
            parents.isEmpty()
                ? children.completeFirst(
                    survivor.genotype().gene().allele(), survivor.fitness().objectives)
                : children.breed(parents, front);
        double gain = point == null ? 0 : publish(point);
        if (point != null && gain > 0) {
          immigrate(point);
          maxGain = Math.max(maxGain, gain);
          parents = parents.isEmpty() ? List.of(point) : parents;
        }
      }
      completionCredit -= counter.work() - before;
      completionShare =
          Interval.clamp(
              completionShare * (maxGain > 1 ? 2 : 0.7),
              MIN_COMPLETION_SHARE,
              MAX_COMPLETION_SHARE);
    }
    return maxGain;
  }

  Nsga2Population nsga() {
    return nsga;
  }

  private double publish(Phenotype<DesignChromosome, RankedFitness> individual) {
    CertifiedPoint point =
        counter.isStopped() ? null : certifier.near(individual.genotype().gene().allele());
    if (point == null) {
      return 0;
    }
    if (individual.fitness().violation > 0) {
      immigrate(point);
    }
    return publish(point);
  }

  /** Returns the point's gain; 0 if it is not worth adding. */
  private double publish(CertifiedPoint point) {
    if (!front.isWorthAdding(point.worst(), minGain)) {
      return 0;
    }
    double gain = front.archive().gain(point.worst(), front.unit());
    front.add(point);
    found.accept(point);
    return gain;
  }

  private void immigrate(CertifiedPoint point) {
    immigrants.add(point.x());
    if (immigrants.size() > size) {
      immigrants.remove();
    }
  }
}
