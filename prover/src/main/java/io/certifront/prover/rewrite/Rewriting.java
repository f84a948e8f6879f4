package io.certifront.prover.rewrite;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Proof;
import io.certifront.core.expression.ExpressionGraph;
import io.certifront.core.model.Constraint;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.rewrite.Rewriter;
import io.certifront.core.work.StopSignal;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.log.NodeText;
import io.certifront.prover.log.ProofWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Restates a problem with each rewritten function that it can prove equal to the written one. */
public final class Rewriting {
  private final StringBuilder steps = new StringBuilder();
  private final ProofWriter writer;
  private final Proof proof;
  private final WorkCounter counter;
  private final int writtenNodes;

  /** The number of each node of the proof, by its text. */
  private final Map<String, Integer> numbers = new HashMap<>();

  private @Nullable DomainProver domains;

  private Rewriting(Problem written, WorkCounter counter) {
    this.counter = counter;
    writer = new ProofWriter(written, steps::append, counter);
    proof = writer.proof();
    writtenNodes = proof.size();
    for (int node = written.variables().size(); node < writtenNodes; node++) {
      numbers.putIfAbsent(text(proof.node(node)), node);
    }
  }

  /** The model with the functions that the plain search works on; null if they are the same. */
  public static @Nullable Model rewritten(Model model, StopSignal stop) {
    double[] domain =
        model.variables().stream()
            .flatMapToDouble(variable -> DoubleStream.of(variable.outerLo(), variable.outerHi()))
            .toArray();
    int[] functions =
        IntStream.concat(
                model.objectives().stream().mapToInt(MinimizedObjective::node),
                model.constraints().stream().mapToInt(Constraint::node))
            .toArray();
    ExpressionGraph graph = model.graph().copy();
    int[] images = Rewriter.rewrite(graph, functions, domain, stop);
    if (Arrays.equals(images, functions)) {
      return null;
    }
    List<MinimizedObjective> objectives = new ArrayList<>();
    List<Constraint> constraints = new ArrayList<>();
    for (MinimizedObjective objective : model.objectives()) {
      objectives.add(new MinimizedObjective(objective.objective(), images[objectives.size()]));
    }
    for (Constraint constraint : model.constraints()) {
      int image = images[objectives.size() + constraints.size()];
      constraints.add(new Constraint(constraint.name(), image, constraint.equality()));
    }
    return model.derive(graph, model.variables(), objectives, constraints);
  }

  /**
   * Writes the steps that lead from the written problem to the one that it returns.
   *
   * @param proposal a problem with the same variables, and with functions that should be equal
   */
  public static Problem restate(
      Problem written, Problem proposal, Consumer<CharSequence> out, WorkCounter counter) {
    Rewriting rewriting = new Rewriting(written, counter);
    int[] differences =
        rewriting.proveEqual(roots(written), roots(proposal), rewriting.adopt(proposal));
    if (differences.length == 0 || rewriting.proof.isContradicted()) {
      return written;
    }
    Problem restated = rewriting.writer.restate(differences);
    out.accept(rewriting.steps);
    return restated;
  }

  /** The proof's number for each node of the proposal, or -1 if it may be undefined. */
  private int[] adopt(Problem proposal) {
    int[] images = new int[proposal.nodes().size()];
    for (int k = 0; k < images.length; k++) {
      Node node = proposal.nodes().get(k).withOperands(operand -> images[operand]);
      if (node instanceof Node.Variable) {
        images[k] = k;
      } else if (counter.isStopped()
          || Arrays.stream(node.operands()).anyMatch(operand -> operand < 0)) {
        images[k] = -1;
      } else {
        images[k] = numbers.computeIfAbsent(text(node), absent -> define(node));
      }
    }
    return images;
  }

  private int define(Node node) {
    if (!proof.isDefined(node)) {
      domains = domains == null ? new DomainProver(writer, writtenNodes, counter) : domains;
      domains.prove(node);
    }
    return proof.isDefined(node) ? writer.define(node) : -1;
  }

  private int[] proveEqual(int[] written, int[] proposed, int[] images) {
    IntStream.Builder differences = IntStream.builder();
    for (int f = 0; f < written.length && !counter.isStopped(); f++) {
      int image = images[proposed[f]];
      if (image >= 0 && image != written[f]) {
        int difference = Identities.difference(writer, written[f], image);
        if (proof.range(difference).equals(Interval.ZERO)) {
          differences.add(difference);
        }
      }
    }
    return differences.build().toArray();
  }

  private static int[] roots(Problem problem) {
    return IntStream.concat(
            problem.objectives().stream().mapToInt(Problem.Objective::node),
            problem.constraints().stream().mapToInt(Problem.Constraint::node))
        .toArray();
  }

  private static String text(Node node) {
    StringBuilder text = new StringBuilder();
    NodeText.append(text, 0, node);
    return text.toString();
  }
}
