package io.certifront.evolution.differential;

import io.certifront.core.model.AuxiliaryValues;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.tape.PointEvaluator;
import io.certifront.core.work.StopSignal;
import io.certifront.evolution.breeding.DesignChromosome;
import io.certifront.evolution.breeding.EngineFactory;
import io.certifront.evolution.breeding.OffspringBounds;
import io.jenetics.Phenotype;
import io.jenetics.Selector;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import io.jenetics.util.MSeq;
import io.jenetics.util.Seq;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * One run of differential evolution from random designs. Each of its places holds a parent and that
 * parent's latest trial, and the better of the two is the next parent.
 */
final class Population {
  private final CompiledProblem problem;
  private final PointEvaluator evaluator;
  private final AuxiliaryValues auxiliaries;
  private final OffspringBounds bounds;
  private final TrialVectorGenerator trials;
  private final Engine<DesignChromosome, Fitness> engine;
  private final SplittableRandom random;
  private final StopSignal stop;
  private final int size;

  /** The parents, and then their trials. */
  private MSeq<Phenotype<DesignChromosome, Fitness>> members;

  private long generation;

  /** The size is at least 4, as a trial is made of four individuals. */
  Population(
      CompiledProblem problem,
      int size,
      OffspringBounds bounds,
      SplittableRandom random,
      StopSignal stop) {
    this.stop = stop;
    this.problem = problem;
    this.size = size;
    this.random = random;
    this.bounds = bounds;
    evaluator = new PointEvaluator(problem.tape);
    auxiliaries = new AuxiliaryValues(problem.model);
    trials = new TrialVectorGenerator(size, bounds, random);
    members = MSeq.ofLength(2 * size);
    for (int i = 0; i < size; i++) {
      double[] x = i % 2 == 0 ? bounds.sample() : bounds.sampleNearZero();
      members.set(i, individual(x, evaluateNew(x)));
      members.set(size + i, members.get(i));
    }
    Selector<DesignChromosome, Fitness> oneToOne = (all, count, direction) -> winners(all);
    engine =
        EngineFactory.of(
            members.get(0).genotype(), this::evaluateNew, size, oneToOne, oneToOne, trials);
  }

  int size() {
    return size;
  }

  double meanCrossoverRate() {
    return trials.meanRate();
  }

  void advance() {
    members = engine.evolve(EvolutionStart.of(members.toISeq(), ++generation)).population().copy();
    mutate(best());
  }

  /** The fitness of the middle parent. The best may be an immigrant, far ahead of the rest. */
  Fitness median() {
    Fitness[] parents = new Fitness[size];
    for (int i = 0; i < size; i++) {
      parents[i] = fitness(i);
    }
    Arrays.sort(parents);
    return parents[size / 2];
  }

  /** The member, parent or trial, with the best fitness. */
  int best() {
    int best = 0;
    for (int i = 1; i < 2 * size; i++) {
      best = fitness(i).compareTo(fitness(best)) < 0 ? i : best;
    }
    return best;
  }

  /** The member that is the trial in a place. */
  int trialIn(int place) {
    return size + place;
  }

  /** Not to be changed. */
  double[] design(int member) {
    return members.get(member).genotype().gene().allele();
  }

  Fitness fitness(int member) {
    return members.get(member).fitness();
  }

  /** Replaces a member by a design, if that is better. */
  void offer(int member, double[] x) {
    Fitness fitness = evaluate(x);
    if (fitness.compareTo(fitness(member)) < 0) {
      members.set(member, individual(x, fitness));
    }
  }

  /**
   * Draws one coordinate of a member anew, again and again. Differences cannot bring back a value
   * that the whole population has lost.
   */
  private void mutate(int member) {
    for (int attempt = 0; attempt < size && !stop.isStopped(); attempt++) {
      double[] x = design(member).clone();
      for (int i = 0; i < x.length; i++) {
        x[i] = bounds.place(i, x[i]);
      }
      int coordinate = random.nextInt(x.length);
      x[coordinate] = bounds.sample(coordinate);
      auxiliaries.update(x);
      offer(member, x);
    }
  }

  /** A tie goes to the trial, so that a population can cross a plateau. */
  private ISeq<Phenotype<DesignChromosome, Fitness>> winners(
      Seq<Phenotype<DesignChromosome, Fitness>> all) {
    MSeq<Phenotype<DesignChromosome, Fitness>> winners = MSeq.ofLength(size);
    for (int i = 0; i < size; i++) {
      int order = all.get(size + i).fitness().compareTo(all.get(i).fitness());
      if (order < 0) {
        trials.reward(i);
      }
      winners.set(i, all.get(order <= 0 ? size + i : i));
    }
    return winners.toISeq();
  }

  private Phenotype<DesignChromosome, Fitness> individual(double[] x, Fitness fitness) {
    return Phenotype.of(new DesignChromosome(x, bounds).genotype(), generation, fitness);
  }

  /**
   * Variation cannot keep the variables of a lifting in step with the others, so they are set here.
   */
  private Fitness evaluateNew(double[] x) {
    auxiliaries.update(x);
    return evaluate(x);
  }

  /** Once stopped it evaluates nothing, so that a generation ends at once. */
  Fitness evaluate(double[] x) {
    return stop.isStopped() ? Fitness.UNDEFINED : Fitness.of(problem, evaluator, x);
  }
}
