package io.certifront.interval.contract;

import java.util.List;

/** Runs contractors in turn, and again while they shrink the box. */
public final class FixedPoint implements Contractor {
  private final List<Contractor> first;
  private final List<Contractor> then;
  private final int maxRounds;
  private final double ratio;
  private double[] before = new double[0];

  /**
   * Each round runs both lists.
   *
   * @param ratio another round follows if the second list leaves a variable less than this share of
   *     its width
   */
  public FixedPoint(List<Contractor> first, List<Contractor> then, int maxRounds, double ratio) {
    this.first = first;
    this.then = then;
    this.maxRounds = maxRounds;
    this.ratio = ratio;
  }

  @Override
  public boolean contract(Region region) {
    before = before.length == region.box.length ? before : new double[region.box.length];
    for (int round = 0; round < maxRounds; round++) {
      if (!contractAll(first, region)) {
        return false;
      }
      System.arraycopy(region.box, 0, before, 0, before.length);
      if (!contractAll(then, region)) {
        return false;
      }
      if (!region.hasShrunk(before, ratio)) {
        break;
      }
    }
    return true;
  }

  private static boolean contractAll(List<Contractor> contractors, Region region) {
    for (int c = 0; c < contractors.size(); c++) {
      if (!contractors.get(c).contract(region)) {
        return false;
      }
    }
    return true;
  }
}
