package io.certifront.checker.proof;

import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Reads the steps of a proof, and applies each by its rule. */
public final class Replay {
  private Replay() {}

  /**
   * Replays the lines after {@code proof}, up to {@code qed}.
   *
   * @param isClaimed whether a vector is at least as large as one of the result's bound
   * @return the number of steps
   * @throws RefusedException at the first step that does not hold
   */
  public static long run(Problem problem, Lines in, Predicate<double[]> isClaimed)
      throws IOException {
    Proof proof = new Proof(problem, (node, before) -> {});
    long steps = 0;
    try {
      for (String word = in.next(); !word.equals("qed"); word = in.next(), steps++) {
        if (word.equals("restate")) {
          proof = new Proof(Restatement.apply(proof, nodes(in, proof)), (node, before) -> {});
        } else {
          apply(word, in, proof, isClaimed);
        }
      }
      if (proof.depth() > 0 || !proof.isContradicted()) {
        throw new RefusedException("the proof ends, but some designs are not yet covered");
      }
    } catch (RefusedException refusal) {
      throw new RefusedException("line " + in.number() + ": " + refusal.getMessage());
    }
    return steps;
  }

  private static void apply(String step, Lines in, Proof proof, Predicate<double[]> isClaimed)
      throws IOException {
    switch (step) {
      case "assume" -> {
        List<Literal> literals = new ArrayList<>();
        while (in.remaining() > 0) {
          literals.add(new Literal(in.index(proof.size()), in.either("<=", ">="), in.value()));
        }
        proof.assume(literals);
      }
      case "end" -> proof.end();
      case "abandon" -> proof.abandon();
      case "bound" -> {
        double[] vector = values(in);
        if (vector.length != proof.problem().objectives().size() || !isClaimed.test(vector)) {
          throw new RefusedException(
              "the result's bound does not cover " + Arrays.toString(vector));
        }
        proof.bound(vector);
      }
      case "nogood" -> {
        while (in.remaining() > 0) {
          proof.propagate(in.index(proof.nogoods().size()));
        }
      }
      case "narrow" -> {
        while (in.remaining() > 0) {
          Narrowing.revise(proof, in.index(proof.size()));
        }
      }
      case "combine" -> {
        int[] nodes = new int[in.remaining() / 2];
        double[] multipliers = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
          multipliers[i] = in.value();
          nodes[i] = in.index(proof.size());
        }
        Narrowing.combine(proof, nodes, multipliers);
      }
      case "expand" -> Expansion.apply(proof, in.index(proof.size()), nodes(in, proof));
      case "estimate" -> Estimate.apply(proof, in.index(proof.size()), values(in));
      case "taylor" -> Taylor.apply(proof, Taylor.Step.read(in, proof.size()));
      default -> {
        if (!step.equals(Integer.toString(proof.size())) || !in.word().equals("=")) {
          throw in.damaged("expected a step, or node " + proof.size());
        }
        proof.define(Node.read(in, proof.size()));
      }
    }
  }

  private static int[] nodes(Lines in, Proof proof) throws IOException {
    int[] nodes = new int[in.remaining()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = in.index(proof.size());
    }
    return nodes;
  }

  private static double[] values(Lines in) throws IOException {
    double[] values = new double[in.remaining()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.value();
    }
    return values;
  }
}
