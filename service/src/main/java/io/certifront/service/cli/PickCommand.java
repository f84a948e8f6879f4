package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.cooperation.decide.Deadline;
import io.certifront.cooperation.decide.PickJson;
import io.certifront.cooperation.decide.PickOutcome;
import io.certifront.cooperation.decide.PickRequest;
import io.certifront.cooperation.decide.Picker;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedResult;
import io.certifront.service.terminal.PickSummary;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "pick",
    description = "Pick a design from a result, and prove how much better any other could be.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Exit status: 0 all is answered, be it that no design meets the limits; 3 not all; 2 bad input.",
      "",
      "Examples:",
      "  certifront pick front.json",
      "  certifront pick front.json --where \"stress <= 900\" --best volume --refine --digits 4",
      "  certifront pick front.json --priority volume=2%% --priority stress --vary width=0.01"
    })
final class PickCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "RESULT", description = "A file that solve wrote.")
  Path file = Path.of("");

  @Option(
      names = "--where",
      paramLabel = "LIMIT",
      description = "A limit on an objective, a variable or a shown value. May be repeated.")
  List<String> where = new ArrayList<>();

  @Option(
      names = "--best",
      paramLabel = "OBJECTIVE",
      description = "Pick the design that is best in this. Default: the knee.")
  @Nullable String best;

  @Option(
      names = "--priority",
      paramLabel = "OBJECTIVE[=AMOUNT[%%]]",
      description =
          "Make this best, then let it give up the amount for the next. Repeat it in order.")
  List<String> priorities = new ArrayList<>();

  @Option(names = "--refine", description = "Solve again within the limits, to 1e-6.")
  boolean refine;

  @Option(
      names = "--digits",
      paramLabel = "N",
      description = "Give a design of N significant digits that is feasible as printed.")
  @Nullable Integer digits;

  @Option(
      names = "--vary",
      paramLabel = "NAME=T[%%]",
      description =
          "Prove the worst case while a variable or parameter is off by up to T. May be repeated.")
  List<String> variations = new ArrayList<>();

  @Mixin final TimeLimit timeLimit = new TimeLimit();

  @Mixin final CertificateArguments certificateArguments = new CertificateArguments();

  @Option(names = "--json", description = "Print the pick as JSON.")
  boolean json;

  static final class TimeLimit extends SettingArguments {
    @Option(
        names = "--time-limit",
        paramLabel = "TIME",
        description = "Stop solving after this long, as in 90s, 5m or 2h.")
    void timeLimit(String text) {
      given.put("time-limit", text);
    }
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    Deadline deadline = new Deadline(timeLimit.overrides().timeLimit());
    PickRequest request = new PickRequest(where, best, priorities, refine, digits, variations);
    SavedResult result = ResultReader.readSolve(file);
    CheckedResult checked = certificateArguments.check(result, file, deadline);
    ShutdownHook.cancelWith(deadline::cancel);
    PickOutcome outcome = Picker.pick(checked, request, deadline);
    if (json) {
      PickJson.write(outcome, out);
    } else {
      PickSummary.print(outcome, out);
    }
    return outcome.isComplete() ? 0 : Main.UNFINISHED;
  }
}
