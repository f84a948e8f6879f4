package io.certifront.core.front;

import static java.lang.Double.NEGATIVE_INFINITY;

import io.certifront.core.certify.CertifiedPoint;
import java.util.ArrayList;
import java.util.List;

/** Works out each objective's tolerance from the front found so far. */
public final class ToleranceRule {
  private static final double LEAST_SPREAD = 1e-6;

  /** Trimming also cuts the true ends of a front where they are steep; this gives some back. */
  private static final double TRIM_ALLOWANCE = 1.1;

  private static final int SAMPLES = 24;
  private static final int MOST_ROUNDS = 40;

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
    VectorTree<CertifiedPoint> tree = archive.tree();
    if (archive.size() == 0) {
      return absolute.clone();
    }
    if (absolute.length == 1) {
      return new double[] {Math.max(absolute[0], relative * Math.abs(tree.min(0)))};
    }
    List<double[]> probes = probes(tree);
    double[] guess = new double[absolute.length];
    for (int i = 0; i < guess.length; i++) {
      guess[i] = tolerance(tree, i, tree.max(i));
    }
    for (int round = 0; ; round++) {
      double[] outcome = trimmed(tree, probes, guess);
      boolean settled = true;
      for (int i = 0; i < guess.length; i++) {
        settled &= outcome[i] >= 0.8 * guess[i] && 0.8 * outcome[i] <= guess[i];
      }
      boolean last = settled || round == MOST_ROUNDS;
      for (int i = 0; i < guess.length; i++) {
        double damped = Math.sqrt(guess[i]) * Math.sqrt(Math.max(outcome[i], guess[i] / 16));
        guess[i] = last ? Math.min(guess[i], outcome[i]) : Math.max(absolute[i], damped);
      }
      if (last) {
        return guess;
      }
    }
  }

  /**
   * An objective's nadir is taken as the most that it must be, to match each probe within the
   * guess. Once the front is proved, that is at most the true nadir plus the tolerance.
   */
  private double[] trimmed(VectorTree<CertifiedPoint> tree, List<double[]> probes, double[] guess) {
    double[] outcome = new double[guess.length];
    double[] reach = new double[guess.length];
    for (int i = 0; i < guess.length; i++) {
      double nadir = tree.min(i);
      for (double[] probe : probes) {
        if (probe[i] > nadir) {
          for (int j = 0; j < reach.length; j++) {
            reach[j] = probe[j] + guess[j];
          }
          nadir = Math.max(nadir, tree.leastWithin(reach, i));
        }
      }
      outcome[i] = tolerance(tree, i, nadir);
    }
    return outcome;
  }

  private double tolerance(VectorTree<CertifiedPoint> tree, int objective, double nadir) {
    double ideal = tree.min(objective);
    double spread = Math.min(tree.max(objective) - ideal, TRIM_ALLOWANCE * (nadir - ideal));
    double scale = Math.max(spread, LEAST_SPREAD * Math.max(Math.abs(ideal), Math.abs(nadir)));
    double tolerance = relative * Math.min(scale, Double.MAX_VALUE);
    return Math.max(absolute[objective], Math.min(tolerance, Double.MAX_VALUE));
  }

  /** The worst point in each objective, and an even sample. Fewer could only shrink the spread. */
  private List<double[]> probes(VectorTree<CertifiedPoint> tree) {
    List<CertifiedPoint> points = tree.toList();
    List<double[]> probes = new ArrayList<>();
    for (int i = 0; i < absolute.length; i++) {
      double[] corner = Vectors.filled(absolute.length, NEGATIVE_INFINITY);
      corner[i] = tree.max(i);
      List<CertifiedPoint> worst = new ArrayList<>();
      tree.collectAtLeast(corner, worst);
      probes.add(worst.get(0).worst());
    }
    for (int p = 0; absolute.length > 2 && p < points.size(); p += 1 + points.size() / SAMPLES) {
      probes.add(points.get(p).worst());
    }
    return probes;
  }
}
