package io.certifront.core.testing;

import io.certifront.core.api.Problem;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.certify.Certifier;
import io.certifront.core.model.CompiledProblem;
import io.certifront.core.model.Model;
import java.nio.file.Path;
import java.util.function.Function;

/** Problems from text, and the project's folders. */
public final class Problems {
  public static final Path ROOT = Path.of(System.getProperty("certifront.root", ".."));

  private Problems() {}

  public static CompiledProblem compile(String text) {
    return new CompiledProblem(Model.of(Problem.parse(text)), 0);
  }

  /** The problem of minimising an expression in the unbounded x and y. */
  public static CompiledProblem minimising(String expression) {
    return compile("variables: {x: [-inf, inf], y: [-inf, inf]}\nminimize: '" + expression + "'");
  }

  /** A point whose objectives are exactly this vector. */
  public static Function<double[], CertifiedPoint> pointMaker(int objectives) {
    StringBuilder text =
        new StringBuilder("variables:\n  x[1.." + objectives + "]: [-inf, inf]\nminimize:");
    for (int i = 1; i <= objectives; i++) {
      text.append("\n  - x[").append(i).append(']');
    }
    Certifier certifier = new Certifier(compile(text.toString()));
    return vector -> certifier.certify(vector, Source.SEARCH);
  }
}
