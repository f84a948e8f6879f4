package io.certifront.prover.log;

import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.problem.Node;
import io.certifront.checker.problem.Problem;
import io.certifront.checker.proof.Estimate;
import io.certifront.checker.proof.Expansion;
import io.certifront.checker.proof.Literal;
import io.certifront.checker.proof.Narrowing;
import io.certifront.checker.proof.Proof;
import io.certifront.checker.proof.Restatement;
import io.certifront.checker.proof.Taylor;
import io.certifront.core.work.WorkCounter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Applies each step to a {@link Proof} by the checker's rule, and writes it, so that what is
 * written always replays. A step that changes nothing is not written. Each step says whether it
 * did.
 */
public final class ProofWriter {
  private static final int BUFFER_SIZE = 1 << 20;

  /** The work of one term in interval arithmetic. */
  private static final int TERM_WORK = 60;

  private static final int FUNCTION_WORK = 400;

  /** Follows the proof. */
  public interface Observer {
    default void narrowed(int node, Interval before) {}

    /** A case has closed, and with it went the nodes and nogoods that were made in it. */
    default void caseClosed() {}
  }

  private final Proof proof;
  private final Consumer<CharSequence> out;
  private final WorkCounter counter;
  private final List<Observer> observers = new ArrayList<>();
  private final StringBuilder buffer = new StringBuilder();

  /** Where each open case begins in the text. */
  private final Deque<Long> caseStarts = new ArrayDeque<>();

  private long flushed;
  private boolean changed;

  /** Whether the last line is a {@code narrow}, which can take more nodes. */
  private boolean endsWithNarrow;

  public ProofWriter(Problem problem, Consumer<CharSequence> out, WorkCounter counter) {
    this.out = out;
    this.counter = counter;
    proof =
        new Proof(
            problem,
            (node, before) -> {
              changed = true;
              for (int k = 0; k < observers.size(); k++) {
                observers.get(k).narrowed(node, before);
              }
            });
  }

  /** For reading only: a change that is made directly is not written. */
  public Proof proof() {
    return proof;
  }

  public void observe(Observer observer) {
    observers.add(observer);
  }

  public int define(Node node) {
    int number = proof.define(node);
    counter.add((long) TERM_WORK * (2 + node.operands().length));
    NodeText.append(line(""), number, node);
    return number;
  }

  /** Defines a sum without a constant. The arrays are copied. */
  public int defineSum(int[] terms, double[] coefficients) {
    Constant[] constants = new Constant[terms.length];
    for (int k = 0; k < terms.length; k++) {
      constants[k] = Constant.of(coefficients[k]);
    }
    return define(new Node.Sum(Constant.of(0.0), terms.clone(), constants));
  }

  /** Opens a case. The present one must not be contradicted. */
  public void assume(Literal... literals) {
    proof.assume(List.of(literals));
    line("");
    caseStarts.push(flushed + buffer.length());
    buffer.append("assume");
    for (Literal literal : literals) {
      buffer.append(' ').append(literal.node()).append(literal.upper() ? " <= " : " >= ");
      buffer.append(Constant.format(literal.value()));
    }
    buffer.append('\n');
  }

  /**
   * Closes the case. If it is contradicted, its assumptions become the last nogood, and this
   * returns true. Otherwise it is forgotten.
   */
  public boolean close() {
    if (!proof.isContradicted()) {
      abandon();
      return false;
    }
    caseStarts.pop();
    line("end\n");
    proof.end();
    observers.forEach(Observer::caseClosed);
    return true;
  }

  /** Forgets the case, and takes it out of the text unless that is written already. */
  public void abandon() {
    long start = caseStarts.pop() - flushed;
    if (start >= 0) {
      buffer.setLength((int) start);
      endsWithNarrow = false;
    } else {
      line("abandon\n");
    }
    proof.abandon();
    observers.forEach(Observer::caseClosed);
  }

  /** States a bound vector, and gives the number of its nogood. The result must cover it. */
  public int bound(double[] vector) {
    proof.bound(vector);
    appendValues(line("bound"), vector);
    return proof.nogoods().size() - 1;
  }

  public boolean propagateNogood(int nogood) {
    if (begin(TERM_WORK)) {
      proof.propagate(nogood);
      if (isEffective()) {
        line("nogood ").append(nogood).append('\n');
      }
    }
    return changed;
  }

  /** See {@link Narrowing#revise}. */
  public boolean narrow(int node) {
    if (begin(
        proof.node(node) instanceof Node.Sum sum
            ? TERM_WORK * (1L + sum.operands().length)
            : FUNCTION_WORK)) {
      Narrowing.revise(proof, node);
      if (isEffective()) {
        if (endsWithNarrow && buffer.length() < BUFFER_SIZE) {
          buffer.setLength(buffer.length() - 1);
        } else {
          line("narrow");
        }
        buffer.append(' ').append(node).append('\n');
        endsWithNarrow = true;
      }
    }
    return changed;
  }

  /** See {@link Narrowing#combine}. */
  public boolean combine(int[] nodes, double[] multipliers) {
    long terms = 0;
    for (int node : nodes) {
      terms += 1 + proof.node(node).operands().length;
    }
    if (begin(2 * TERM_WORK * terms)) {
      Narrowing.combine(proof, nodes, multipliers);
      if (isEffective()) {
        line("combine");
        for (int i = 0; i < nodes.length; i++) {
          buffer.append(' ').append(Constant.format(multipliers[i])).append(' ').append(nodes[i]);
        }
        buffer.append('\n');
      }
    }
    return changed;
  }

  /** See {@link Estimate#apply}. */
  public boolean estimate(int sum, double... breakpoints) {
    if (begin(4L * FUNCTION_WORK * (1 + breakpoints.length))) {
      Estimate.apply(proof, sum, breakpoints);
      if (isEffective()) {
        appendValues(line("estimate ").append(sum), breakpoints);
      }
    }
    return changed;
  }

  /** See {@link Expansion#apply}. */
  public boolean expand(int node, int... kept) {
    if (begin(FUNCTION_WORK)) {
      counter.add(FUNCTION_WORK * Expansion.apply(proof, node, kept));
      if (isEffective()) {
        line("expand ").append(node);
        Arrays.stream(kept).forEach(atom -> buffer.append(' ').append(atom));
        buffer.append('\n');
      }
    }
    return changed;
  }

  /**
   * See {@link Taylor}.
   *
   * @param size about how many nodes lie between the step's node and its inputs
   */
  public boolean taylor(Taylor.Step step, int size) {
    long n = step.inputs().length;
    if (begin(
        size * (3 * FUNCTION_WORK + TERM_WORK * n)
            + TERM_WORK * n * n * (1 + step.squares().length) / 4)) {
      Taylor.apply(proof, step);
      if (isEffective()) {
        line("taylor ").append(step.node()).append(' ').append(n);
        for (int i = 0; i < n; i++) {
          buffer
              .append(' ')
              .append(step.inputs()[i])
              .append(' ')
              .append(Constant.format(step.centre()[i]));
        }
        buffer.append(' ').append(step.quadratic().cardinality());
        step.quadratic().stream().forEach(node -> buffer.append(' ').append(node));
        appendValues(
            buffer, Arrays.stream(step.squares()).flatMapToDouble(Arrays::stream).toArray());
      }
    }
    return changed;
  }

  /** See {@link Restatement#apply}. It is this writer's last step: the rest needs a new one. */
  public Problem restate(int[] differences) {
    Problem restated = Restatement.apply(proof, differences);
    line("restate");
    Arrays.stream(differences).forEach(node -> buffer.append(' ').append(node));
    buffer.append('\n');
    flush();
    return restated;
  }

  /** Passes on all the text so far. */
  public void flush() {
    out.accept(buffer);
    flushed += buffer.length();
    buffer.setLength(0);
    endsWithNarrow = false;
  }

  /** Charges a step's work, and says whether there is still anything to prove. */
  private boolean begin(long work) {
    counter.add(work);
    changed = false;
    return !proof.isContradicted();
  }

  private boolean isEffective() {
    changed |= proof.isContradicted();
    return changed;
  }

  private StringBuilder line(String start) {
    if (buffer.length() >= BUFFER_SIZE) {
      flush();
    }
    endsWithNarrow = false;
    return buffer.append(start);
  }

  private static void appendValues(StringBuilder line, double[] values) {
    for (double value : values) {
      line.append(' ').append(Constant.format(value));
    }
    line.append('\n');
  }
}
