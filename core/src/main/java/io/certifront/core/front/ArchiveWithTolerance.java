package io.certifront.core.front;

import io.certifront.core.certify.CertifiedPoint;

/** One agent's copy of the archive, with the tolerance that goes with it. */
public final class ArchiveWithTolerance {
  private static final double MIN_UNIT = 1e-290;

  private final Archive archive;
  private final ToleranceRule rule;
  private final double[] ideal;
  private final double[] nadir;
  private double[] unit;
  private int changes;

  public ArchiveWithTolerance(int objectives, ToleranceRule rule) {
    this.rule = rule;
    archive = new Archive(objectives);
    ideal = new double[objectives];
    nadir = new double[objectives];
    unit = measure();
  }

  public Archive archive() {
    return archive;
  }

  public boolean add(CertifiedPoint point) {
    boolean added = archive.add(point);
    changes += added ? 1 : 0;
    return added;
  }

  /**
   * The tolerance, kept above zero and perhaps a few points out of date. The array is never
   * changed, so it may be kept.
   */
  public double[] unit() {
    if (changes > 0 && (changes > archive.size() / 8 || hasMoved())) {
      unit = measure();
    }
    return unit;
  }

  /** How many tolerances the front spans, in the objective where that is fewest. */
  public double extent() {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ideal.length; i++) {
      least = Math.min(least, (archive.index().max(i) - archive.index().min(i)) / unit()[i]);
    }
    return least;
  }

  /** Brings the tolerance fully up to date. */
  public void updateTolerance() {
    unit = measure();
  }

  /** Whether a vector is a point's due: this far ahead, or in the place of another. */
  public boolean isWorthAdding(double[] vector, double leastGain) {
    double gain = archive.gain(vector, unit());
    return gain > leastGain || (gain > leastGain / 10 && archive.wouldReplace(vector));
  }

  private boolean hasMoved() {
    for (int i = 0; i < ideal.length; i++) {
      if (archive.index().min(i) != ideal[i] || archive.index().max(i) != nadir[i]) {
        return true;
      }
    }
    return false;
  }

  private double[] measure() {
    changes = 0;
    double[] measured = rule.of(archive);
    for (int i = 0; i < measured.length; i++) {
      measured[i] = Math.max(measured[i], MIN_UNIT);
      ideal[i] = archive.index().min(i);
      nadir[i] = archive.index().max(i);
    }
    return measured;
  }
}
