package io.certifront.core.rewrite;

import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.expression.SubexpressionFinder;
import io.certifront.core.work.StopSignal;
import java.util.BitSet;

/**
 * Rewrites each sum and quotient in a set of functions, innermost first. Within the variables'
 * bounds a function keeps its exact value and its exact domain. A sum that no rule improves stays
 * as it was written.
 */
public final class Rewriter {
  /** Larger problems are left as written, since rewriting them would take seconds. */
  private static final int MAX_NODES = 200_000;

  private static final int STEPS_PER_NODE = 20;

  private final ExpressionGraph graph;
  private final PolynomialConverter terms;
  private final QuotientCancellation quotients;
  private final int[] uses;
  private final int[] images;

  /** The nodes that are a whole function, or an operand of anything but a sum. */
  private final BitSet outermost = new BitSet();

  private Rewriter(ExpressionGraph graph, double[] domain, StopSignal stop) {
    this.graph = graph;
    terms = new PolynomialConverter(graph, domain, STEPS_PER_NODE * (graph.size() + 1_000L), stop);
    quotients = new QuotientCancellation(terms);
    uses = new int[graph.size()];
    images = new int[graph.size()];
  }

  /**
   * Adds the rewritten functions to the graph, and returns their nodes. Once stopped, it returns
   * the functions as they are.
   *
   * @param domain a box that covers the variables' bounds
   */
  public static int[] rewrite(
      ExpressionGraph graph, int[] functions, double[] domain, StopSignal stop) {
    if (graph.size() > MAX_NODES) {
      return functions;
    }
    try {
      return new Rewriter(graph, domain, stop).rewrite(functions);
    } catch (RewriteLimitException abandoned) {
      return functions;
    }
  }

  private int[] rewrite(int[] functions) {
    int[] nodes = new SubexpressionFinder(graph).from(functions);
    countUses(nodes, functions);
    for (int node : nodes) {
      terms.poll();
      int image = quotients.cancel(rebuild(node));
      boolean isWhole = outermost.get(node) || uses[node] > 1;
      images[node] = isWhole && terms.isAddition(image) ? improve(image) : image;
      if (uses[node] > 1) {
        terms.markShared(images[node]);
      }
    }
    int[] rewritten = new int[functions.length];
    for (int f = 0; f < functions.length; f++) {
      rewritten[f] = images[functions[f]];
    }
    return CommonSubexpressions.share(terms, rewritten);
  }

  private void countUses(int[] nodes, int[] functions) {
    for (int function : functions) {
      uses[function]++;
      outermost.set(function);
    }
    for (int i = nodes.length - 1; i >= 0; i--) {
      int node = nodes[i];
      if (graph.op(node).isLeaf() || graph.isConstant(node)) {
        continue;
      }
      int left = graph.left(node);
      int right = graph.right(node);
      if (terms.multiplier(node) != null) {
        // A multiple of a sum stands where the sum would.
        uses[right] += uses[node];
        outermost.set(right, outermost.get(right) || outermost.get(node));
        continue;
      }
      uses[left]++;
      uses[right] += left == right ? 0 : 1;
      if (!terms.isAddition(node)) {
        outermost.set(left);
        outermost.set(right);
      }
    }
  }

  private int improve(int node) {
    Polynomial sum = terms.split(node);
    boolean changed = sum.hasMerged();
    changed |= LogarithmCollection.collect(terms, sum);
    changed |= SquareCompletion.complete(terms, sum);
    changed |= CommonFactorExtraction.extract(terms, sum);
    return changed ? terms.join(sum) : node;
  }

  /** The same operation on the operands' images. */
  private int rebuild(int node) {
    if (graph.op(node).isLeaf() || graph.isConstant(node)) {
      return node;
    }
    int a = images[graph.left(node)];
    int b = images[graph.right(node)];
    return a == graph.left(node) && b == graph.right(node)
        ? node
        : terms.builder.repeat(node, a, b);
  }
}
