package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.core.api.InputException;
import io.certifront.core.api.Result;
import io.certifront.core.nl.NlFiles;
import io.certifront.core.saved.ResultReader;
import io.certifront.service.ampl.Keywords;
import io.certifront.service.ampl.SolFile;
import io.certifront.service.files.OutputFile;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs {@code solve} the way that modelling systems call a solver. */
@Command(
    name = "certifront",
    description = "Solve STUB.nl and write STUB.sol, for AMPL, Pyomo and JuMP.",
    customSynopsis = "certifront STUB -AMPL [KEYWORD=VALUE...]",
    versionProvider = Main.Version.class,
    footer = {"", "Keywords may also stand in $" + AmplCommand.OPTIONS_VARIABLE + "."})
final class AmplCommand implements Callable<Integer> {
  static final String OPTIONS_VARIABLE = "certifront_options";

  @Spec @Nullable CommandSpec spec;

  @Parameters(hidden = true)
  List<String> words = new ArrayList<>();

  @Option(names = "-AMPL", hidden = true)
  boolean ampl;

  @Option(names = "-=", description = "List the keywords.")
  boolean list;

  @Option(names = "-v", versionHelp = true, description = "Print the version.")
  boolean version;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  private final SolveCommand solve = new SolveCommand();
  private final CommandLine solveLine = new CommandLine(solve);

  static boolean accepts(String... arguments) {
    List<String> all = List.of(arguments);
    return all.contains("-AMPL") || all.equals(List.of("-v")) || all.equals(List.of("-="));
  }

  /** Callers take any other exit status for a crash, so it is 0 whenever there is an answer. */
  @Override
  public Integer call() throws InterruptedException {
    CommandLine line = requireNonNull(spec).commandLine();
    if (list) {
      listKeywords(line.getOut());
      return 0;
    }
    if (words.isEmpty()) {
      throw new InputException("name the .nl file, as in: certifront model -AMPL");
    }
    Path stub = Path.of(words.get(0));
    Path file = NlFiles.accepts(stub) ? stub : Path.of(stub + ".nl");
    OutputFile answer = OutputFile.check(NlFiles.sibling(file, ".sol"), file);
    try {
      solveLine.setOut(line.getOut()).setErr(line.getErr()).setExpandAtFiles(false);
      solveLine.parseArgs(solveArguments(file));
    } catch (ParameterException wrong) {
      throw new InputException(String.valueOf(wrong.getMessage()));
    }
    solve.call();
    Result result = requireNonNull(solve.result);
    answer.write(new SolFile(result, save(result, file))::write);
    return 0;
  }

  /** A .nl file has no parameters, so it has no use for --set. */
  private List<OptionSpec> options() {
    return solveLine.getCommandSpec().options().stream()
        .filter(option -> !option.hidden() && !option.longestName().equals("--set"))
        .toList();
  }

  private void listKeywords(PrintWriter out) {
    for (OptionSpec option : options()) {
      out.printf(
          "%-20s %s%n", Keywords.of(option.longestName()), String.join(" ", option.description()));
    }
  }

  private String[] solveArguments(Path file) {
    Map<String, Boolean> isFlag = new LinkedHashMap<>();
    for (OptionSpec option : options()) {
      isFlag.put(Keywords.of(option.longestName()), option.typeInfo().isBoolean());
    }
    Keywords keywords = new Keywords(isFlag);
    keywords.addText(System.getenv().getOrDefault(OPTIONS_VARIABLE, ""));
    keywords.addArguments(words.subList(1, words.size()));
    List<String> arguments = new ArrayList<>(keywords.arguments());
    arguments.addAll(List.of("--", file.toString()));
    return arguments.toArray(String[]::new);
  }

  /** Saves a front, of which the answer holds one design, and returns where the result is. */
  private @Nullable Path save(Result result, Path file) {
    Path named = solve.outputArguments.output;
    if (named != null || result.problem().objectives().size() == 1) {
      return named;
    }
    Path beside = NlFiles.sibling(file, ".json");
    Path path = holdsOtherData(beside) ? NlFiles.sibling(file, ".result.json") : beside;
    OutputFile.check(path, file).write(result::writeJson);
    return path;
  }

  private static boolean holdsOtherData(Path path) {
    if (!Files.exists(path)) {
      return false;
    }
    try {
      ResultReader.readSolve(path);
      return false;
    } catch (InputException noResult) {
      return true;
    }
  }
}
