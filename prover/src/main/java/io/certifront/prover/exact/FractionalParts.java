package io.certifront.prover.exact;

import io.certifront.checker.arithmetic.Builtin;
import io.certifront.checker.problem.Node;
import io.certifront.prover.search.ProverContext;
import java.util.List;

/** Bounds {@code a - floor(a)} for each floor, which holds however wide the range of a is. */
public final class FractionalParts {
  private FractionalParts() {}

  public static void apply(ProverContext context) {
    List<Node> nodes = context.proof().problem().nodes();
    for (int node = 0; node < nodes.size(); node++) {
      if (nodes.get(node) instanceof Node.Function f && f.function() == Builtin.FLOOR) {
        for (double sign : new double[] {1, -1}) {
          int part =
              context
                  .writer()
                  .defineSum(new int[] {node, f.argument()}, new double[] {sign, -sign});
          context.writer().estimate(part);
        }
      }
    }
  }
}
