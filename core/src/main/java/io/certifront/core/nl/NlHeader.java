package io.certifront.core.nl;

import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.SourceText;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** The ten lines that open a file. They are text in both forms. */
public final class NlHeader {
  static final int LINES = 10;

  private static final int MAX_OPTIONS = 9;

  /** The value of the second option that announces a tolerance after the options. */
  private static final int WITH_BOUND_TOLERANCE = 3;

  private static final int BIG_ENDIAN = 2;

  final boolean binary;
  final int variables;
  final int objectives;
  final int definedVariables;
  final int jacobianNonzeros;
  final int gradientNonzeros;
  final ByteOrder byteOrder;

  /** Whether the writer says that it wrote the names of rows, and of columns. */
  final boolean hasRowNames;

  final boolean hasColumnNames;

  /** No later variable may stand in an expression, if the place of some integer rests on that. */
  final int nonlinearLimit;

  private final int constraints;
  private final List<Integer> options = new ArrayList<>();
  private final OptionalDouble boundTolerance;
  private final BitSet integers = new BitSet();
  private final int firstBinary;
  private final int binaries;

  NlHeader(TextInput in) {
    char form = in.isAtEnd() ? ' ' : in.letter();
    if (form != 'g' && form != 'b') {
      throw in.error("this is no .nl file, which would begin with g or b.");
    }
    binary = form == 'b';
    boundTolerance = readOptions(in);

    int[] sizes = counts(in, 3, 6);
    variables = sizes[0];
    constraints = sizes[1];
    objectives = sizes[2];
    if (variables == 0) {
      throw in.error("the problem has no variables.");
    }
    refuseAbove(in, variables, SizeLimits.VARIABLES, "variables");
    refuseAbove(in, constraints, SizeLimits.OPERATIONS, "constraints");
    refuseAbove(in, objectives, SizeLimits.OBJECTIVES, "objectives");
    if (sizes[5] > 0) {
      throw Unsupported.logicalConstraints(in);
    }

    int[] nonlinearRows = counts(in, 2, 6);
    if (nonlinearRows[2] > 0 || nonlinearRows[3] > 0) {
      throw Unsupported.complementarity(in);
    }
    // Network constraints are written like any others.
    counts(in, 2, 2);
    int[] nonlinear = counts(in, 3, 3);

    int[] extras = counts(in, 2, 4);
    if (extras[1] > 0) {
      throw Unsupported.externalFunctions(in);
    }
    if (binary && extras[2] > BIG_ENDIAN) {
      throw in.error("the numbers of this file are not IEEE doubles. Write it as text.");
    }
    byteOrder = extras[2] == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;

    int[] discrete = counts(in, 5, 5);
    markIntegers(in, nonlinear, discrete);
    boolean placedByGroup = discrete[3] > 0 || discrete[4] > 0;
    nonlinearLimit = placedByGroup ? Math.max(nonlinear[0], nonlinear[1]) : variables;
    binaries = discrete[0];
    firstBinary = variables - discrete[1] - binaries;

    int[] nonzeros = counts(in, 2, 2);
    jacobianNonzeros = nonzeros[0];
    gradientNonzeros = nonzeros[1];

    int[] nameLengths = counts(in, 2, 2);
    hasRowNames = nameLengths[0] > 0;
    hasColumnNames = nameLengths[1] > 0;

    long defined = Arrays.stream(counts(in, 5, 5)).asLongStream().sum();
    refuseAbove(in, defined, SizeLimits.OPERATIONS, "defined variables");
    definedVariables = (int) defined;
  }

  /** The header of a file's text form. */
  public static NlHeader of(SourceText source) {
    return new NlHeader(new TextInput(source));
  }

  /** The rows of the file. A range is one row, though it is two constraints of the model. */
  public int constraints() {
    return constraints;
  }

  /** The integers of the first line, which a {@code .sol} file repeats. */
  public List<Integer> options() {
    return List.copyOf(options);
  }

  /** AMPL's {@code vbtol}, which a {@code .sol} file repeats too. */
  public OptionalDouble boundTolerance() {
    return boundTolerance;
  }

  boolean isInteger(int variable) {
    return integers.get(variable);
  }

  boolean isBinary(int variable) {
    return variable >= firstBinary && variable < firstBinary + binaries;
  }

  private OptionalDouble readOptions(TextInput in) {
    int count = in.hasMoreOnLine() ? in.below(MAX_OPTIONS + 1, "the number of options") : 0;
    while (options.size() < count) {
      options.add(in.integer());
    }
    boolean announced = count > 1 && options.get(1) == WITH_BOUND_TOLERANCE;
    OptionalDouble tolerance = announced ? OptionalDouble.of(in.finite()) : OptionalDouble.empty();
    while (in.hasMoreOnLine()) {
      in.number();
    }
    in.endLine();
    return tolerance;
  }

  /**
   * Only its position says that a variable is an integer. The groups are: nonlinear in both
   * constraints and objectives, in constraints only, in objectives only, and linear. Each ends with
   * its integers.
   */
  private void markIntegers(TextInput in, int[] nonlinear, int[] discrete) {
    int[] ends = {nonlinear[2], nonlinear[0], Math.max(nonlinear[0], nonlinear[1]), variables};
    long[] counts = {discrete[2], discrete[3], discrete[4], (long) discrete[0] + discrete[1]};
    for (int group = 0, start = 0; group < ends.length; start = ends[group++]) {
      if (ends[group] > variables || counts[group] > ends[group] - start) {
        throw in.damaged("the counts of nonlinear and integer variables do not add up");
      }
      integers.set(ends[group] - (int) counts[group], ends[group]);
    }
  }

  /** Reads a line. Counts that an older writer leaves out are 0. */
  private static int[] counts(TextInput in, int required, int known) {
    int[] counts = new int[known];
    for (int i = 0; i < required || (i < known && in.hasMoreOnLine()); i++) {
      counts[i] = in.below(Integer.MAX_VALUE, "a count");
    }
    in.endLine();
    return counts;
  }

  private static void refuseAbove(TextInput in, long count, int limit, String what) {
    if (count > limit) {
      throw in.error(
          String.format(
              Locale.ROOT,
              "the header gives %,d %s, which passes the limit of %,d.",
              count,
              what,
              limit));
    }
  }
}
