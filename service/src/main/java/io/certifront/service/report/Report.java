package io.certifront.service.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.core.api.Problem;
import io.certifront.core.model.Model;
import io.certifront.core.saved.ProblemStatement;
import io.certifront.core.saved.ResultReader;
import io.certifront.core.saved.SavedFile;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.saved.SavedTrace;
import io.certifront.core.work.StopSignal;
import io.certifront.service.document.Block;
import io.certifront.service.document.Page;
import io.certifront.service.files.OutputFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the HTML report of a solve or a trace. */
public final class Report {
  private Report() {}

  public static Page of(SavedTrace trace) {
    return TracePage.of(trace);
  }

  public static Page of(CheckedResult checked) {
    return ResultPage.page(checked, checked.result().statement().name());
  }

  /** The report of a fresh result. It goes through the JSON, so both kinds are always the same. */
  public static Page of(OutputFile.Content json, Problem problem) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(bytes, UTF_8)) {
      json.writeTo(out);
    }
    SavedFile saved = ResultReader.parse("the result", bytes.toByteArray());
    return saved instanceof SavedResult result
        ? of(CheckedResult.of(result, Model.of(problem), "the result", StopSignal.NEVER))
        : of((SavedTrace) saved);
  }

  /** The report of a job, under the job's name. It opens with the job's pick, if it made one. */
  public static Page titled(String title, SavedResult result, @Nullable String pick) {
    Page page = ResultPage.page(CheckedResult.of(result, "the result", StopSignal.NEVER), title);
    if (pick == null) {
      return page;
    }
    List<Block> body = new ArrayList<>(page.body());
    body.addAll(
        1,
        List.of(
            new Block.Group("pick", List.of(new Block.Listing(pick))),
            new Block.Heading(2, "The result that it was picked from")));
    return new Page(title, body, page.data(), page.scripts());
  }

  /** The few figures that are worth drawing again and again while a run goes on. */
  public static Page preview(SavedResult result) {
    return new ResultPage(result, null).preview();
  }

  /** The picked design stays in view beside the rest, or on a narrow screen follows the lead. */
  static Block besideDesign(List<Block> lead, List<Block> rest) {
    return new Block.Group(
        "columns",
        List.of(
            new Block.Group("lead", lead),
            new Block.Group("side", List.of(new Block.Figure("design"))),
            new Block.Group("rest", rest)));
  }

  static List<Block> problem(ProblemStatement statement) {
    if (statement.text().isEmpty()) {
      return List.of();
    }
    List<Block> blocks = new ArrayList<>(List.of(new Block.Listing(statement.text())));
    List<String> values = new ArrayList<>();
    statement.parameters().forEach((name, value) -> values.add(name + " = " + value));
    if (!values.isEmpty()) {
      blocks.addAll(
          List.of(new Block.Paragraph("The parameters in force:"), new Block.Items(values)));
    }
    return List.of(new Block.Fold("The problem", blocks));
  }
}
