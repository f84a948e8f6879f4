package io.certifront.service.ampl;

import io.certifront.cooperation.decide.Knee;
import io.certifront.core.api.Objective;
import io.certifront.core.api.Point;
import io.certifront.core.api.Range;
import io.certifront.core.api.Result;
import io.certifront.core.model.Model;
import io.certifront.core.nl.NlHeader;
import io.certifront.core.saved.ObjectiveSigns;
import io.certifront.core.text.Numbers;
import io.certifront.core.text.SourceText;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to a {@code .nl} file: a message, one design and a status code. It has no duals. */
public final class SolFile {
  private static final int SOLVED = 0;
  private static final int INFEASIBLE = 200;

  /** AMPL's "limit". Pyomo calls the codes from 100 optimal, and loads nothing from 500 on. */
  private static final int STOPPED = 400;

  private static final int UNPROVED = 401;

  /** Added to the last two codes if there is no design. */
  private static final int NO_DESIGN = 70;

  private static final int DIGITS = 12;

  private final Result result;
  private final @Nullable Path saved;
  private final @Nullable Point design;

  /** The path is where the whole result was saved, if anywhere. */
  public SolFile(Result result, @Nullable Path saved) {
    this.result = result;
    this.saved = saved;
    List<Point> points = result.points();
    ObjectiveSigns signs = new ObjectiveSigns(result.problem().objectives());
    design = points.isEmpty() ? null : points.get(new Knee(signs, points).knee());
  }

  public void write(Writer out) throws IOException {
    double[] x = design == null ? new double[0] : design.x();
    List<Object> lines = new ArrayList<>(message());
    lines.add("");
    lines.addAll(options(x.length));
    for (double value : x) {
      lines.add(Numbers.exact(value));
    }
    lines.add("objno 0 " + code());
    for (Object line : lines) {
      out.append(SourceText.printable(line.toString())).append('\n');
    }
  }

  private int code() {
    int offset = design == null ? NO_DESIGN : 0;
    return switch (result.status()) {
      case PROVED -> SOLVED;
      case INFEASIBLE -> INFEASIBLE;
      case STOPPED -> STOPPED + offset;
      case UNPROVED -> UNPROVED + offset;
    };
  }

  /** The request's options, and then the counts of rows, duals, variables and values. */
  private List<Object> options(int values) {
    NlHeader header = NlHeader.of(Model.of(result.problem()).source());
    if (header.options().isEmpty()) {
      return List.of();
    }
    // A tolerance counts as two options, though it follows the counts.
    int count = header.options().size() + (header.boundTolerance().isPresent() ? 2 : 0);
    List<Object> lines = new ArrayList<>(List.of("Options", count));
    lines.addAll(header.options());
    lines.addAll(List.of(header.constraints(), 0, result.problem().variables().size(), values));
    header.boundTolerance().ifPresent(tolerance -> lines.add(Numbers.exact(tolerance)));
    return lines;
  }

  private List<String> message() {
    List<String> lines = new ArrayList<>();
    lines.add("Certifront " + result.status().label() + ". " + result.reason());
    if (design == null) {
      lines.add("There is no design to return.");
    } else if (design.objectives().size() == 1) {
      lines.add(optimum(design.objectives().get(0)));
    } else {
      lines.add("This is the knee of " + Numbers.count(result.points().size(), "design") + ".");
    }
    if (saved != null) {
      lines.add("The whole result is in " + saved);
    }
    return lines;
  }

  private String optimum(Range value) {
    double bound = result.bound().get(0)[0];
    boolean minimized = result.problem().objectives().get(0).sense() == Objective.Sense.MINIMIZE;
    return "The optimum is between "
        + Numbers.down(minimized ? bound : value.low(), DIGITS)
        + " and "
        + Numbers.up(minimized ? value.high() : bound, DIGITS)
        + ".";
  }
}
