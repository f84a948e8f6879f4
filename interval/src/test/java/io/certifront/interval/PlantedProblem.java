package io.certifront.interval;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * A random problem of 5 to 30 variables that is built around a design. Every function is defined at
 * the design, and every constraint holds there exactly, many of them with no slack.
 *
 * <p>The design can also be made Pareto-optimal. The objectives then add up to terms that are zero
 * at the design and at least zero at every feasible point.
 */
public final class PlantedProblem {
  private final SplittableRandom random;
  private final double[] design;
  private final boolean[] integer;
  private final RandomTerms terms;
  private final StringBuilder text = new StringBuilder();

  /** The terms that are zero at the design, and at least zero at every feasible point. */
  private final List<String> excesses = new ArrayList<>();

  /** The kind of expression in the objectives and constraints. */
  public enum Kind {
    LINEAR,
    QUADRATIC,
    /** Every function of the language, with kinks and poles. */
    GENERAL
  }

  public PlantedProblem(SplittableRandom random, Kind kind, int objectives, boolean optimal) {
    this.random = random;
    design = new double[random.nextInt(5, random.nextBoolean() ? 11 : 31)];
    integer = new boolean[design.length];
    terms = new RandomTerms(random, kind, design);
    text.append(RandomTerms.PARAMETERS + "variables:\n");
    double integerShare = List.of(0.0, 0.25, 0.6, 1.0).get(random.nextInt(4));
    boolean unbounded = random.nextInt(5) == 0;
    for (int i = 0; i < design.length; i++) {
      integer[i] = random.nextDouble() < integerShare;
      addVariable(i, unbounded);
    }
    text.append("constraints:\n");
    for (int c = random.nextInt(design.length); c > 0; c--) {
      addConstraint();
    }
    text.append("minimize:\n");
    for (int f = 1; f < objectives; f++) {
      String objective = terms.sum(random.nextInt(2, 7)).text();
      text.append("  f" + f + ": " + objective + "\n");
      excesses.add("(-" + objective + ")");
    }
    text.append("  last: " + (optimal ? sumOfExcesses(kind) : terms.sum(design.length).text()));
  }

  public String text() {
    return text + "\n";
  }

  public double[] design() {
    return design.clone();
  }

  private void addVariable(int i, boolean unbounded) {
    boolean binary = integer[i] && random.nextBoolean();
    design[i] =
        binary
            ? random.nextInt(2)
            : integer[i] || random.nextInt(3) == 0
                ? random.nextInt(-2, 4)
                : random.nextInt(-40, 41) / 16.0;
    double below = binary ? design[i] : distanceToBound(unbounded);
    double above = binary ? 1 - design[i] : distanceToBound(unbounded);
    text.append(
        "  x%d: {bounds: [%s, %s], type: %s}\n"
            .formatted(i + 1, bound(i, -below), bound(i, above), integer[i] ? "integer" : "real"));
    if ((below == 0 || above == 0) && random.nextInt(4) > 0) {
      excesses.add((below == 0 ? "" : "-") + weight() + "*" + terms.variable(i).change());
    }
  }

  private double distanceToBound(boolean unbounded) {
    return unbounded && random.nextInt(4) == 0
        ? Double.POSITIVE_INFINITY
        : List.of(0.0, 0.1, 1.0, 1.0, 2.3, 2.3, 4.0, 4.0).get(random.nextInt(8));
  }

  private String bound(int i, double offset) {
    if (Double.isInfinite(offset)) {
      return offset < 0 ? "-inf" : "inf";
    }
    return BigDecimal.valueOf(design[i]).add(BigDecimal.valueOf(offset)).toPlainString();
  }

  private void addConstraint() {
    if (random.nextInt(4) == 0 && addIntegerRow()) {
      return;
    }
    String change = terms.sum(random.nextInt(1, 5)).change();
    switch (random.nextInt(6)) {
      case 0 -> {
        text.append("  - " + change + " = 0\n");
        excesses.add((random.nextBoolean() ? "" : "-") + weight() + "*" + change);
      }
      case 1, 2 -> {
        text.append("  - " + change + " <= 0\n");
        excesses.add("-" + weight() + "*" + change);
      }
      case 3 -> text.append("  - " + change + " >= 0\n");
      default -> text.append("  - " + change + " <= " + weight() + "\n");
    }
  }

  /** A row with slack at the design, but less than integers can use. It needs a cut or a split. */
  private boolean addIntegerRow() {
    StringJoiner row = new StringJoiner(" + ", "(", ")").setEmptyValue("");
    for (int i = 0; i < design.length; i++) {
      if (integer[i] && random.nextInt(design.length) < 4) {
        row.add("(" + random.nextInt(-3, 8) + ")*" + terms.variable(i).change());
      }
    }
    if (row.length() == 0) {
      return false;
    }
    text.append("  - " + row + " <= 0." + random.nextInt(1, 10) + "\n");
    excesses.add("-" + weight() + "*" + row);
    return true;
  }

  private String sumOfExcesses(Kind kind) {
    List<String> forms =
        kind == Kind.QUADRATIC
            ? List.of("#^2")
            : List.of(
                "#^2", "#^2", "#^4", "abs(#)", "max(#, 0)", "(1 - cos(#))", "(exp(#) - 1 - #)");
    for (int i = 0; kind != Kind.LINEAR && i < design.length; i++) {
      String change = terms.variable(i).change();
      if (integer[i] && random.nextBoolean()) {
        // Negative between two integers, so the design is no stationary point.
        excesses.add(change + "*(" + change + " - 1)");
      } else if (random.nextInt(3) > 0) {
        boolean compound = kind == Kind.GENERAL && random.nextInt(4) == 0;
        String form = forms.get(random.nextInt(forms.size()));
        excesses.add(form.replace("#", compound ? terms.sum(2).change() : change));
      }
    }
    return "0.7 + " + String.join(" + ", excesses) + (excesses.isEmpty() ? "0" : "");
  }

  private String weight() {
    return List.of("0.1", "0.5", "1", "3").get(random.nextInt(4));
  }
}
