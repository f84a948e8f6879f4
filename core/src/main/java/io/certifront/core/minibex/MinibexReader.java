package io.certifront.core.minibex;

import io.certifront.core.api.Objective;
import io.certifront.core.model.MinimizedObjective;
import io.certifront.core.model.Model;
import io.certifront.core.reader.ParameterReader;
import io.certifront.core.text.SizeLimits;
import io.certifront.core.text.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a whole Minibex file, section by section. */
public final class MinibexReader {
  /** Ibex's default. */
  private static final double EQUALITY_TOLERANCE = 1e-8;

  /** A comment or a keyword that is no YAML key. */
  private static final String OPENING =
      "(?i)\\s*+(//|/\\*|(constants|variables|function)\\b(?!\\s*+:))";

  private final long startedAt = System.nanoTime();
  private final Expander expander = new Expander();
  private final SourceText source;
  private final TokenCursor cursor;
  private final StatementParser statements;

  private MinibexReader(SourceText source) {
    this.source = source;
    cursor = new TokenCursor(source);
    statements = new StatementParser(cursor);
  }

  /** Whether this is Minibex: by its extension if that is a known one, and else by its text. */
  public static boolean accepts(SourceText source) {
    return switch (source.extension()) {
      case "bch", "mbx" -> true;
      case "yaml", "yml" -> false;
      default -> Pattern.compile(OPENING).matcher(source.text()).lookingAt();
    };
  }

  /**
   * The overrides are other values for constants, written in Minibex. Call it on a {@link
   * io.certifront.core.text.ReaderThread}, as it recurses deeply.
   */
  public static Model read(SourceText source, Map<String, String> overrides) {
    return new MinibexReader(source).model(overrides);
  }

  private Model model(Map<String, String> overrides) {
    DeclarationReader declarations = new DeclarationReader(cursor, expander, overrides);
    if (cursor.skip("constants")) {
      declarations.readConstants();
    }
    ParameterReader.refuseUnknown(overrides, declarations.parameters());
    readFunctions();
    cursor.expect("variables");
    declarations.readVariables();
    readFunctions();
    Token afterVariables = cursor.peek();
    List<MinimizedObjective> goals = cursor.skip("minimize") ? readGoals() : List.of();
    ConstraintReader constraints = new ConstraintReader(expander);
    if (cursor.skip("constraints")) {
      constraints.read(statements.block(cursor.previous()), expander.globals);
    } else if (!cursor.skip("end") && !cursor.isAtEnd()) {
      throw cursor.unexpected(goals.isEmpty() ? "'minimize'" : "'constraints'");
    }
    if (!cursor.isAtEnd()) {
      throw cursor.unexpected("nothing after the last 'end'");
    }
    if (goals.isEmpty()) {
      throw afterVariables.error(
          "the problem has no objective. Add 'minimize' here; minimize 0 finds a feasible point.");
    }
    return new Model(
        source.stem(),
        source,
        declarations.parameters(),
        expander.graph,
        declarations.variables(constraints::isInteger),
        goals,
        constraints.constraints(),
        List.of(),
        EQUALITY_TOLERANCE,
        null,
        System.nanoTime() - startedAt);
  }

  private void readFunctions() {
    while (cursor.skip("function")) {
      expander.applications.define(statements.function());
    }
  }

  /** A vector gives one objective for each of its cells. */
  private List<MinimizedObjective> readGoals() {
    Syntax syntax = new ExpressionParser(cursor).expression();
    cursor.endStatement();
    List<Matrix.Cell> cells = expander.expand(syntax, expander.globals).cells();
    if (cells.size() > SizeLimits.OBJECTIVES) {
      throw syntax.at().error("this passes the limit of " + SizeLimits.OBJECTIVES + " objectives.");
    }
    List<MinimizedObjective> goals = new ArrayList<>();
    for (Matrix.Cell cell : cells) {
      Objective objective = new Objective("f" + (goals.size() + 1), Objective.Sense.MINIMIZE);
      goals.add(new MinimizedObjective(objective, cell.finite(syntax.at()).node()));
    }
    return List.copyOf(goals);
  }
}
