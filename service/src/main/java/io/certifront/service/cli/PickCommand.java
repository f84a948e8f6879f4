package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.decide.LimitReader;
import io.certifront.cooperation.decide.Pick;
import io.certifront.cooperation.decide.PickJson;
import io.certifront.cooperation.decide.PickLimit;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import io.certifront.service.terminal.PickSummary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "pick",
    description = "Pick a design from a result, and prove how much better any other could be.",
    footer = {
      "",
      "Exit status: 0 picked, or proved that no design meets the limits; 3 neither; 2 bad input.",
      "",
      "Examples:",
      "  certifront pick front.json",
      "  certifront pick front.json --where \"stress <= 900\" --best volume"
    })
final class PickCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "RESULT", description = "A file that solve wrote.")
  Path file = Path.of("");

  @Option(
      names = "--where",
      paramLabel = "LIMIT",
      description = "A limit on an objective or a variable. May be repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--best",
      paramLabel = "OBJECTIVE",
      description = "Pick the design that is best in this. Default: the knee.")
  @Nullable String best;

  @Option(names = "--json", description = "Print the pick as JSON.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    SavedResult result = ResultReader.readSolve(file);
    LimitReader reader = new LimitReader(result);
    List<PickLimit> limits = where.stream().flatMap(text -> reader.limits(text).stream()).toList();
    Pick pick =
        Pick.of(
            result,
            limits,
            best == null ? OptionalInt.empty() : OptionalInt.of(reader.objective(best)));
    if (json) {
      PickJson.write(pick, out);
    } else {
      PickSummary.print(pick, out);
    }
    return pick.design() != null || pick.impossible() ? 0 : Main.UNFINISHED;
  }
}
