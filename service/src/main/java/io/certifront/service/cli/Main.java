package io.certifront.service.cli;

import io.certifront.core.api.InputException;
import io.certifront.core.text.OutOfMemory;
import io.certifront.core.work.StoppedException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code certifront} command. */
@Command(
    name = "certifront",
    description = "Finds the Pareto front of a constrained nonlinear problem, with a proof.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "AMPL, Pyomo and JuMP call: certifront STUB -AMPL",
      "Try: certifront solve configs/speed-reducer.yaml"
    })
public final class Main {
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int UNFINISHED = 3;

  private static final List<String> COMMANDS =
      List.of(
          "solve", "check", "trace", "verify", "report", "pick", "sweep", "compare", "serve",
          "worker");

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"certifront " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }

  private Main() {}

  public static void main(String[] arguments) {
    ShutdownHook.install();
    int status = FAULT;
    try {
      status =
          run(
              writer(new StandardOutput()),
              writer(new FileOutputStream(FileDescriptor.err)),
              arguments);
    } finally {
      ShutdownHook.finish(status);
    }
    System.exit(status);
  }

  /** Runs one command, and returns its exit status. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      SolveCommand plain = PlainSolveParser.parse(arguments);
      int status = plain == null ? execute(out, err, arguments) : execute(plain, out, err);
      if (out.checkError()) {
        err.println("standard output: cannot write. Is the disk full?");
        return status == FAULT ? FAULT : BAD_INPUT;
      }
      return status;
    } catch (OutOfMemoryError full) {
      return report(full, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int execute(SolveCommand solve, PrintWriter out, PrintWriter err) {
    try {
      return solve.run(out, err);
    } catch (InterruptedException | RuntimeException failure) {
      return report(failure, err);
    }
  }

  private static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return commandLine(arguments)
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((wrong, all) -> refuse(wrong))
        .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
        .execute(arguments);
  }

  /** Describing a command to picocli takes time, so one that is named is the only one added. */
  public static CommandLine commandLine(String... arguments) {
    if (AmplCommand.accepts(arguments)) {
      return new CommandLine(new AmplCommand());
    }
    CommandLine root = new CommandLine(new Main());
    boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    for (String name : named ? List.of(arguments[0]) : COMMANDS) {
      root.addSubcommand(command(name));
    }
    return root;
  }

  private static Object command(String name) {
    return switch (name) {
      case "solve" -> new SolveCommand();
      case "check" -> new CheckCommand();
      case "trace" -> new TraceCommand();
      case "verify" -> new VerifyCommand();
      case "report" -> new ReportCommand();
      case "pick" -> new PickCommand();
      case "sweep" -> new SweepCommand();
      case "compare" -> new CompareCommand();
      case "serve" -> new ServeCommand();
      case "worker" -> new WorkerCommand();
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int refuse(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    command.getErr().println(wrong.getMessage());
    UnmatchedArgumentException.printSuggestions(wrong, command.getErr());
    if (command.getSubcommands().isEmpty()) {
      command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      command.usage(command.getErr());
    }
    return BAD_INPUT;
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof InputException) {
      err.println(failure.getMessage());
      return BAD_INPUT;
    }
    if (failure instanceof StoppedException) {
      err.println(
          "The time limit was reached while the problem was being read or prepared."
              + " There is no result.");
      return UNFINISHED;
    }
    if (OutOfMemory.caused(failure)) {
      err.println(OutOfMemory.message());
      return BAD_INPUT;
    }
    err.println("Certifront failed, by a fault of its own. Please report this with your problem:");
    failure.printStackTrace(err);
    return FAULT;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }
}
