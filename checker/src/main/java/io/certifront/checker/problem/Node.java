package io.certifront.checker.problem;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.arithmetic.Interval;
import io.certifront.checker.arithmetic.Regularity;
import io.certifront.checker.arithmetic.Unary;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * One operation of an expression graph. A node's number is its position in the list of nodes, and
 * is larger than those of its operands.
 */
public sealed interface Node {
  /** The numbers of the operands. Not to be changed. */
  int[] operands();

  /** Encloses the node's value wherever it is defined, given a range for each operand. */
  Interval range(IntFunction<Interval> ranges);

  /** What holds of this one operation on all of its operands' ranges. */
  default Regularity regularity(IntFunction<Interval> ranges) {
    return Regularity.CONTINUOUS;
  }

  /** Whether it takes only whole values, given which operands do. */
  boolean isWhole(IntPredicate wholes);

  /** The same operation on other nodes. */
  default Node withOperands(IntUnaryOperator image) {
    int[] images = Arrays.stream(operands()).map(image).toArray();
    if (this instanceof Sum sum) {
      return new Sum(sum.constant(), images, sum.coefficients());
    } else if (this instanceof Operation op) {
      return new Operation(op.operator(), images[0], images[1]);
    }
    return this instanceof Function f ? new Function(f.function(), images[0]) : this;
  }

  /** Reads the words after the equals sign. Operands must be below the node's own number. */
  static Node read(Lines in, int number) throws IOException {
    String kind = in.word();
    if (kind.equals("sum")) {
      Constant constant = in.finite();
      int[] terms = new int[in.remaining() / 2];
      Constant[] coefficients = new Constant[terms.length];
      for (int k = 0; k < terms.length; k++) {
        coefficients[k] = in.finite();
        terms[k] = in.index(number);
      }
      return new Sum(constant, terms, coefficients);
    }
    if (kind.equals("apply")) {
      int argument = in.index(number);
      return new Function(Unary.parse(in.rest()), argument);
    }
    Binary operator = Binary.named(kind);
    if (operator == null) {
      throw in.damaged("'" + kind + "' is no operation");
    }
    return new Operation(operator, in.index(number), in.index(number));
  }

  /**
   * A decision variable.
   *
   * @param catalogue empty, or the values that a result shows for the positions 1, 2, ...
   */
  record Variable(
      String name, boolean integer, Constant lower, Constant upper, List<Constant> catalogue)
      implements Node {
    @Override
    public int[] operands() {
      return new int[0];
    }

    @Override
    public Interval range(IntFunction<Interval> ranges) {
      return new Interval(lower.enclosure().lo(), upper.enclosure().hi());
    }

    @Override
    public boolean isWhole(IntPredicate wholes) {
      return integer;
    }
  }

  /** A constant plus multiples of nodes. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sum(Constant constant, int[] operands, Constant[] coefficients) implements Node {
    @Override
    public Interval range(IntFunction<Interval> ranges) {
      Interval sum = constant.enclosure();
      for (int k = 0; k < operands.length; k++) {
        sum = sum.add(coefficients[k].enclosure().multiply(ranges.apply(operands[k])));
      }
      return sum;
    }

    @Override
    public boolean isWhole(IntPredicate wholes) {
      boolean whole = constant.isWhole();
      for (int k = 0; whole && k < operands.length; k++) {
        whole = wholes.test(operands[k]) && coefficients[k].isWhole();
      }
      return whole;
    }
  }

  /** A function of one node. */
  record Function(Unary function, int argument) implements Node {
    @Override
    public int[] operands() {
      return new int[] {argument};
    }

    @Override
    public Interval range(IntFunction<Interval> ranges) {
      return function.range(ranges.apply(argument));
    }

    @Override
    public Regularity regularity(IntFunction<Interval> ranges) {
      return function.regularity(ranges.apply(argument));
    }

    @Override
    public boolean isWhole(IntPredicate wholes) {
      return function.isWhole(wholes.test(argument));
    }
  }

  /** An operation on two nodes. */
  record Operation(Binary operator, int left, int right) implements Node {
    @Override
    public int[] operands() {
      return new int[] {left, right};
    }

    @Override
    public Interval range(IntFunction<Interval> ranges) {
      return operator.range(ranges.apply(left), ranges.apply(right));
    }

    @Override
    public Regularity regularity(IntFunction<Interval> ranges) {
      return operator.regularity(ranges.apply(left), ranges.apply(right));
    }

    @Override
    public boolean isWhole(IntPredicate wholes) {
      return operator.keepsWhole() && wholes.test(left) && wholes.test(right);
    }
  }
}
