package io.certifront.core.front;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.dominance.DominanceIndex;
import io.certifront.core.dominance.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Works out each objective's tolerance from the front found so far. */
public final class ToleranceRule {
  private static final double MIN_SPREAD = 1e-6;

  /** Trimming also cuts the true ends of a front where they are steep; this gives some back. */
  private static final double TRIM_ALLOWANCE = 1.1;

  private static final int MAX_ROUNDS = 40;

  private final double relative;
  private final double[] absolute;

  public ToleranceRule(double relative, double[] absolute) {
    this.relative = relative;
    this.absolute = absolute.clone();
  }

  /**
   * The spread leaves out tails that gain less than the tolerance, so each depends on the other. A
   * larger tolerance never gives a larger spread. So the lesser of a guess and its outcome is never
   * looser than the spread that it leaves, and the rounds only serve to make it no tighter.
   */
  public double[] of(Archive archive) {
    DominanceIndex<CertifiedPoint> index = archive.index();
    if (archive.size() == 0) {
      return absolute.clone();
    }
    if (absolute.length == 1) {
      return new double[] {Math.max(absolute[0], relative * Math.abs(index.min(0)))};
    }

    double[] guess = new double[absolute.length];
    for (int i = 0; i < guess.length; i++) {
      guess[i] = tolerance(index, i, index.max(i));
    }
    for (int round = 0; ; round++) {
      double[] outcome = trimmed(index, guess);
      boolean settled = true;
      for (int i = 0; i < guess.length; i++) {
        settled &= outcome[i] >= 0.8 * guess[i] && 0.8 * outcome[i] <= guess[i];
      }
      boolean last = settled || round == MAX_ROUNDS;
      for (int i = 0; i < guess.length; i++) {
        double damped = Math.sqrt(guess[i]) * Math.sqrt(Math.max(outcome[i], guess[i] / 16));
        guess[i] = last ? Math.min(guess[i], outcome[i]) : Math.max(absolute[i], damped);
      }
      if (last) {
        return guess;
      }
    }
  }

  /** A multiple of a tolerance, as far as the whole spread of the points allows it. */
  public double[] atMost(Archive archive, double[] tolerance, double factor) {
    if (archive.size() == 0 || absolute.length == 1) {
      return of(archive);
    }
    double[] scaled = new double[tolerance.length];
    for (int i = 0; i < scaled.length; i++) {
      double limit = tolerance(archive.index(), i, archive.index().max(i));
      scaled[i] = Math.max(absolute[i], Math.min(factor * tolerance[i], limit));
    }
    return scaled;
  }

  /**
   * An objective's nadir is taken as the most that it must be, to match each point within the
   * guess. Once the front is proved, that is at most the true nadir plus the tolerance. It depends
   * on the set of points alone, so agents that hold the same points agree on it.
   */
  private double[] trimmed(DominanceIndex<CertifiedPoint> index, double[] guess) {
    double[] outcome = new double[guess.length];
    for (int i = 0; i < guess.length; i++) {
      double nadir = neededBy(index, guess, i, index.max(i), NEGATIVE_INFINITY);
      // With two objectives the worst point in one needs the most of it.
      outcome[i] =
          tolerance(index, i, guess.length == 2 ? nadir : neededBy(index, guess, i, nadir, nadir));
    }
    return outcome;
  }

  /**
   * The most that an objective must be, to match the points that are at least this bad in it. It is
   * known to be no less than {@code known}.
   */
  private static double neededBy(
      DominanceIndex<CertifiedPoint> index,
      double[] guess,
      int objective,
      double least,
      double known) {
    double[] reach = Vectors.filled(guess.length, NEGATIVE_INFINITY);
    reach[objective] = least;
    List<CertifiedPoint> points = new ArrayList<>();
    index.collectAtLeast(reach, points);
    double needed = known;
    for (CertifiedPoint point : points) {
      if (point.worst()[objective] > needed) {
        for (int j = 0; j < reach.length; j++) {
          reach[j] = point.worst()[j] + guess[j];
        }
        // Most points have a match that needs no more, and any one match is quick to find.
        reach[objective] = needed;
        if (!index.anyAtMost(reach)) {
          reach[objective] = point.worst()[objective];
          needed = index.minAmongAtMost(reach, objective);
        }
      }
    }
    return needed;
  }

  private double tolerance(DominanceIndex<CertifiedPoint> index, int objective, double nadir) {
    double ideal = index.min(objective);
    double spread = Math.min(index.max(objective) - ideal, TRIM_ALLOWANCE * (nadir - ideal));
    double scale = Math.max(spread, MIN_SPREAD * Math.max(Math.abs(ideal), Math.abs(nadir)));
    double tolerance = relative * Math.min(scale, Double.MAX_VALUE);
    return Math.max(absolute[objective], Math.min(tolerance, Double.MAX_VALUE));
  }
}
