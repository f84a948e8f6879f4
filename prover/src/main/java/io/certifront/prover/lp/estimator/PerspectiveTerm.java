package io.certifront.prover.lp.estimator;

import io.certifront.checker.arithmetic.Binary;
import io.certifront.checker.arithmetic.Constant;
import io.certifront.checker.problem.Node;
import io.certifront.checker.proof.Proof;
import io.certifront.prover.lp.program.Cut;
import io.certifront.prover.lp.program.Forms;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A product {@code t f(a)}, where {@code t a} is linear: an estimator of f, multiplied by t. */
final class PerspectiveTerm implements Term {
  /** The estimator of f is weakened by this share of its size, so that it surely holds. */
  private static final double MARGIN = 1e-13;

  private static final double MAX_PLAIN_RATIO = 100;

  private final Proof proof;
  private final int product;
  private final Forms.Perspective form;
  private final int argument;
  private final FunctionTerm function;
  private final Term plain;

  PerspectiveTerm(Proof proof, int product, Forms.Perspective form) {
    this.proof = proof;
    this.product = product;
    this.form = form;
    Node.Function f = (Node.Function) proof.node(form.function());
    argument = f.argument();
    function = new FunctionTerm(proof, form.function(), f);
    plain = Term.of(proof, product);
  }

  @Override
  public double evaluate(IntToDoubleFunction values) {
    double at = ratio(values);
    return values.applyAsDouble(form.scale()) * function.evaluate(any -> at);
  }

  @Override
  public @Nullable Estimator estimate(int sign, IntToDoubleFunction values) {
    Estimator best = isConvex(sign) ? null : plain.estimate(sign, values);
    double at = ratio(values);
    Estimator cut = estimate(sign, at);
    // Where t is near zero the tangent is too steep to be of use, and a flatter one cuts deeper.
    while (isConvex(sign) && Math.abs(at) > MAX_PLAIN_RATIO && Double.isFinite(at)) {
      at /= 4;
      Estimator flatter = estimate(sign, at);
      cut = efficacy(flatter, values) > efficacy(cut, values) ? flatter : cut;
    }
    return Estimator.best(best, cut, values);
  }

  private static double efficacy(@Nullable Estimator cut, IntToDoubleFunction values) {
    return cut == null || !cut.isUsable()
        ? 0
        : cut.shortfall(values) / Arrays.stream(cut.coefficients()).map(Math::abs).sum();
  }

  private @Nullable Estimator estimate(int sign, double at) {
    Estimator inner = function.estimate(sign, at, proof.range(argument));
    if (inner == null) {
      return null;
    }
    double slope = inner.coefficients()[1];
    double offset = inner.lower() - MARGIN * (Math.abs(inner.lower()) + Math.abs(slope * at));
    Cut.Derivation derivation =
        (writer, sum) -> {
          Constant[] coefficients = {Constant.of(sign), Constant.of(slope)};
          int slack =
              writer.define(new Node.Sum(Constant.of(-offset), inner.terms(), coefficients));
          inner.derivation().prove(writer, slack);
          int scaled = writer.define(new Node.Operation(Binary.MULTIPLY, form.scale(), slack));
          int difference = writer.defineSum(new int[] {sum, scaled}, new double[] {1, -1});
          // The node of t a is that product, or else the u of a = u / t.
          boolean isProduct =
              Arrays.stream(proof.node(form.scaled()).operands()).anyMatch(k -> k == argument);
          writer.expand(
              difference, form.scale(), form.function(), isProduct ? argument : form.scaled());
          writer.narrow(difference);
        };
    int[] terms = {product, form.scaled(), form.scale()};
    return new Estimator(
        terms, new double[] {sign, slope, -offset}, 0, inner.isGlobal(), derivation);
  }

  @Override
  public boolean isConvex(int sign) {
    return sign == form.convexSign();
  }

  private double ratio(IntToDoubleFunction values) {
    double ratio = values.applyAsDouble(form.scaled()) / values.applyAsDouble(form.scale());
    return Math.max(proof.range(argument).lo(), Math.min(proof.range(argument).hi(), ratio));
  }
}
