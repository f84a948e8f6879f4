package io.certifront.cooperation.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Lines;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Literal;
import io.certifront.interval.Witness;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Follows a feasible design through a proof, as SCIP's debug solution is followed. */
final class TrackedDesign {
  private final Witness witness;
  private final List<Interval> values = new ArrayList<>();

  TrackedDesign(Witness witness, Problem problem) {
    this.witness = witness;
    problem.nodes().forEach(node -> define(values.size(), node));
  }

  /** Encloses a node's value at the design. */
  Interval value(int node) {
    return values.get(node);
  }

  void define(int number, Node node) {
    values.subList(number, values.size()).clear();
    values.add(
        node instanceof Node.Variable
            ? new Interval(witness.box[2 * number], witness.box[2 * number + 1])
            : node.range(values::get));
  }

  /**
   * Fails if a case that surely holds the design is refuted, though no bound vector may cover it.
   * Gives the number of cases that held it.
   */
  int follow(Problem problem, String steps) throws IOException {
    Lines in = new Lines(new StringReader(steps + "end\n"));
    Deque<Boolean> surely = new ArrayDeque<>(List.of(true));
    Deque<Boolean> possibly = new ArrayDeque<>(List.of(true));
    int held = 0;
    while (!in.isAtEnd()) {
      String step = in.next();
      if (step.equals("assume")) {
        surely.push(surely.element());
        possibly.push(possibly.element());
        while (in.remaining() > 0) {
          Literal literal = new Literal(in.index(values.size()), in.either("<=", ">="), in.value());
          surely.push(
              surely.pop()
                  && !value(literal.node()).isEmpty()
                  && literal.holdsOn(value(literal.node())));
          possibly.push(possibly.pop() && mayHold(literal));
        }
        held += surely.element() ? 1 : 0;
      } else if (step.equals("end") || step.equals("abandon")) {
        possibly.pop();
        assertThat(surely.pop() && step.equals("end"))
            .as("lost by line %d: %s", in.number(), witness)
            .isFalse();
      } else if (step.equals("bound")) {
        boolean covers = possibly.element();
        for (Problem.Objective objective : problem.objectives()) {
          covers &= mayHold(Literal.atLeast(objective.node(), in.value()));
        }
        if (covers) {
          return held;
        }
      } else if (Character.isDigit(step.charAt(0))) {
        in.word();
        define(Integer.parseInt(step), Node.read(in, Integer.parseInt(step)));
      }
      in.rest();
    }
    throw new AssertionError("the proof has more ends than cases");
  }

  private boolean mayHold(Literal literal) {
    Interval value = value(literal.node());
    return literal.upper() ? value.lo() <= literal.value() : value.hi() >= literal.value();
  }
}
