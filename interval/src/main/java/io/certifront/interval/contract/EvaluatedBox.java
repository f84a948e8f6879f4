package io.certifront.interval.contract;

/**
 * The box on which some enclosures were computed. They hold on every box within it, and must be
 * computed again for any other.
 */
public final class EvaluatedBox {
  private final double[] box;
  private boolean known;

  public EvaluatedBox(int variables) {
    box = new double[2 * variables];
  }

  public void set(double[] evaluated) {
    System.arraycopy(evaluated, 0, box, 0, box.length);
    known = true;
  }

  public void clear() {
    known = false;
  }

  public boolean contains(double[] other) {
    return known && Region.contains(box, other);
  }
}
