package io.certifront.core.result;

/**
 * What one part of the search, such as a contractor, has cost and earned.
 *
 * @param seconds the time spent in it, summed over all threads
 * @param gain an estimate of the nodes that it has saved; for a part that finds points, the points
 *     that improved the front
 */
public record PartStatistics(String name, long calls, double seconds, double gain) {
  public PartStatistics plus(PartStatistics other) {
    return new PartStatistics(
        name, calls + other.calls, seconds + other.seconds, gain + other.gain);
  }
}
