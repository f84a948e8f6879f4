package io.certifront.service.cli;

import static java.util.Objects.requireNonNull;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.core.api.InputException;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedFile;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.saved.SavedTrace;
import io.certifront.core.work.StopSignal;
import io.certifront.service.document.Page;
import io.certifront.service.files.PointsCsv;
import io.certifront.service.report.Report;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Make the HTML report, or the CSV, of a saved result.",
    footer = {
      "",
      "Examples:",
      "  certifront report front.json",
      "  certifront report front.json --csv front.csv"
    })
final class ReportCommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "RESULT", description = "A file that solve or trace wrote.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output", "--report"},
      paramLabel = "FILE.html",
      description = "Write the report here. Default: beside the result, unless --csv is given.")
  @Nullable Path output;

  @Option(names = "--csv", paramLabel = "FILE.csv", description = "Write the points as a table.")
  @Nullable Path csv;

  @Mixin final CertificateArguments certificateArguments = new CertificateArguments();

  @Override
  public void run() {
    SavedFile saved = ResultReader.read(file);
    Path html =
        output == null && csv == null
            ? file.resolveSibling(
                file.getFileName().toString().replaceFirst("(?i)\\.json$", "") + ".html")
            : output;
    OutputFiles outputs = new OutputFiles();
    outputs.expect("--output", html, file);
    outputs.expect("--csv", csv, file);
    if (certificateArguments.certificate != null) {
      outputs.protect(certificateArguments.certificate, "");
    }
    Supplier<Page> page = check(saved);
    outputs.write("--csv", out -> writeTable(saved, out));
    outputs.write("--output", out -> page.get().write(out));
    outputs.finish();
    if (html != null && output == null) {
      requireNonNull(spec).commandLine().getOut().println("Wrote " + html);
    }
  }

  /** Refuses a file that contradicts itself, and returns what makes its report. */
  private Supplier<Page> check(SavedFile saved) {
    if (saved instanceof SavedTrace trace) {
      if (certificateArguments.certificate != null) {
        throw new InputException(file + ": this is a trace, which has no certificate.");
      }
      return () -> Report.of(trace);
    }
    CheckedResult checked = certificateArguments.check((SavedResult) saved, file, StopSignal.NEVER);
    requireNonNull(spec).commandLine().getOut().println(checked.describe());
    return () -> Report.of(checked);
  }

  private static void writeTable(SavedFile saved, Writer out) throws IOException {
    if (saved instanceof SavedResult result) {
      PointsCsv.write(result.variables(), result.objectives(), result.points(), out);
    } else {
      PointsCsv.writeRows(saved.variables(), ((SavedTrace) saved).points(), out);
    }
  }
}
