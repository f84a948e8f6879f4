package io.certifront.prover.lp.program;

import io.certifront.interval.lp.Row;
import io.certifront.prover.log.ProofWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of the linear program, and the sum node that stands for it. Most cuts never get a
 * multiplier, so a cut is proved only when it does, and again if its node has gone with a case.
 */
public final class Cut {
  /** The steps that raise the lower end of a cut's node, in any case where the cut is valid. */
  public interface Derivation {
    void prove(ProofWriter writer, int sum);

    /** The rows whose nodes the steps use. */
    default List<Cut> premises() {
      return List.of();
    }
  }

  final Row row;
  final int[] terms;
  final double[] coefficients;

  /** Null for a row that is never dropped. */
  final @Nullable Derivation derivation;

  /** It is valid for as long as the case at this depth is open. */
  final int depth;

  /** Negative while it has none. */
  int node = -1;

  /** In how many solves in a row it has been slack. */
  int age;

  boolean isLoaded;

  /** Whether it would be costly to find again. */
  boolean isPooled;

  /** Whether the rules proved clearly less than the row says. */
  boolean hasFailed;

  Cut(Row row, int[] terms, double[] coefficients, int depth, @Nullable Derivation derivation) {
    this.row = row;
    this.terms = terms;
    this.coefficients = coefficients;
    this.depth = depth;
    this.derivation = derivation;
  }

  /** A row that is never dropped. The node is negative if the row is no part of the proof. */
  static Cut permanent(Row row, int node) {
    Cut cut = new Cut(row, new int[0], new double[0], 0, null);
    cut.node = node;
    return cut;
  }

  public Row row() {
    return row;
  }

  /** Its node, once it is proved. */
  public int node() {
    return node;
  }

  /** The nonlinear node that it bounds by its operands; negative for other rows. */
  public int estimated() {
    return derivation == null || !derivation.premises().isEmpty() ? -1 : terms[0];
  }
}
