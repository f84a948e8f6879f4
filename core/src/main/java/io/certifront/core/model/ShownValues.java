package io.certifront.core.model;

import io.certifront.core.api.Range;
import io.certifront.core.arithmetic.Rational;
import io.certifront.core.arithmetic.Regularity;
import io.certifront.core.tape.IntervalEvaluator;
import io.certifront.core.tape.RationalEvaluator;
import io.certifront.core.tape.Tape;
import io.certifront.core.tape.TapeCompiler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Encloses a problem's shown values at a design. An instance belongs to one thread. */
public final class ShownValues {
  /** Each value has a tape of its own, since it may be undefined where the others are not. */
  private record Program(
      String name, int slot, IntervalEvaluator intervals, RationalEvaluator rationals) {}

  private final List<Program> programs = new ArrayList<>();

  public ShownValues(Model model) {
    for (ShownValue value : model.shown()) {
      int[] root = {value.node()};
      TapeCompiler compiler = new TapeCompiler(model.graph(), model.variables().size());
      Tape tape = compiler.compile(root, new int[0], new int[0]);
      programs.add(
          new Program(
              value.name(),
              compiler.slots(root)[0],
              IntervalEvaluator.exact(tape),
              new RationalEvaluator(tape)));
    }
  }

  /**
   * The values by name, in the file's order, without those that are undefined there.
   *
   * @param box a small box that holds the design; null if it is x itself
   */
  public Map<String, Range> at(double[] x, double @Nullable [] box) {
    Map<String, Range> values = new LinkedHashMap<>();
    IntFunction<@Nullable Rational> exact =
        i -> box == null || box[2 * i] == box[2 * i + 1] ? Rational.exactly(x[i]) : null;
    for (Program program : programs) {
      IntervalEvaluator intervals = program.intervals();
      boolean defined = box == null ? intervals.evaluatePoint(x) : intervals.evaluate(box);
      if (defined && !intervals.regularity().atLeast(Regularity.CONTINUOUS)) {
        defined = intervals.refineWithRationals(program.rationals(), exact);
      }
      if (defined) {
        int slot = program.slot();
        values.put(program.name(), new Range(intervals.lo(slot) + 0.0, intervals.hi(slot) + 0.0));
      }
    }
    return Collections.unmodifiableMap(values);
  }
}
