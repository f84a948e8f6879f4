package io.certifront.interval.nodelp;

/**
 * The mean rise of the bound when a column is split, in each direction. For a fractional value it
 * is per unit of the distance to the integer (Bénichou and others 1971). Other splits of a variable
 * share one mean.
 */
public final class PseudoCosts {
  private final double[] means;
  private final int[] counts;

  /** Over all variables, for those that have none yet: of fractional splits, and of others. */
  private final double[] overall = {1, 1};

  private final long[] overallCounts = new long[2];

  public PseudoCosts(int columns) {
    means = new double[3 * columns];
    counts = new int[3 * columns];
  }

  public void record(int variable, double value, boolean up, double gain) {
    if (Double.isFinite(gain)) {
      int k = index(variable, value, up);
      int kind = kind(value);
      double rate = Math.max(0, gain) / distance(value, up);
      means[k] += (rate - means[k]) / ++counts[k];
      overall[kind] += (rate - overall[kind]) / ++overallCounts[kind];
    }
  }

  /** The expected rise of the bound in one child. */
  public double gain(int variable, double value, boolean up) {
    int k = index(variable, value, up);
    return distance(value, up) * (counts[k] > 0 ? means[k] : overall[kind(value)]);
  }

  /** How often the rarer direction has been seen. */
  public int count(int variable, double value) {
    return Math.min(counts[index(variable, value, false)], counts[index(variable, value, true)]);
  }

  /** The product rule (Achterberg 2007, 5.1), with gains below the floor all alike. */
  public static double score(double down, double up, double floor) {
    return Math.max(down, floor) * Math.max(up, floor);
  }

  private static int index(int variable, double value, boolean up) {
    return 3 * variable + (kind(value) == 1 ? 2 : up ? 1 : 0);
  }

  private static int kind(double value) {
    return LpSolution.isFractional(value) ? 0 : 1;
  }

  private static double distance(double value, boolean up) {
    return kind(value) == 1 ? 1 : up ? Math.ceil(value) - value : value - Math.floor(value);
  }
}
