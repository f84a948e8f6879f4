package io.certifront.service.report;

import io.certifront.cooperation.check.CheckedResult;
import io.certifront.core.api.Source;
import io.certifront.core.model.Model;
import io.certifront.core.result.PartStatistics;
import io.certifront.core.saved.SavedResult;
import io.certifront.core.saved.SavedStatistics;
import io.certifront.core.text.Numbers;
import io.certifront.service.document.Block;
import io.certifront.service.document.Page;
import io.certifront.service.terminal.PartTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lays out the report of a solve: what was proved, the pictures, and how the run went. */
final class ResultPage {
  private static final List<String> SCRIPTS =
      List.of(
          "design.js",
          "limit-form.js",
          "front.js",
          "parallel.js",
          "space.js",
          "result.js",
          "report.js");

  private final SavedResult result;
  private final ResultData data;

  ResultPage(SavedResult result, @Nullable Model model) {
    this.result = result;
    data = new ResultData(result, model);
  }

  static Page page(CheckedResult checked, String name) {
    return new ResultPage(checked.result(), checked.model())
        .page(name, ResultStatements.of(checked));
  }

  /** Only what moves while a run goes on: the front with its bound, a design, and the gap. */
  Page preview() {
    List<Block> gap = Double.isFinite(result.gap()) ? figure("The gap", "gap") : List.of();
    Block body =
        result.points().isEmpty()
            ? new Block.Paragraph("No feasible design has been found so far.")
            : Report.besideDesign(lead(), gap);
    return new Page(result.statement().name(), List.of(body), data.fields(), SCRIPTS);
  }

  private Page page(String name, Block findings) {
    List<Block> rest = new ArrayList<>(designSpace());
    rest.addAll(run());
    rest.addAll(parts());
    rest.addAll(Report.problem(result.statement()));
    List<Block> body = new ArrayList<>(List.of(new Block.Heading(1, name), findings));
    if (result.points().isEmpty()) {
      body.addAll(rest);
    } else {
      body.add(Report.besideDesign(lead(), rest));
    }
    return new Page(name, body, data.fields(), SCRIPTS);
  }

  private List<Block> lead() {
    int objectives = result.objectives().size();
    if (objectives == 1) {
      return figure("The closing bounds", "bounds");
    }
    List<Block> blocks = new ArrayList<>(figure("The front", objectives == 2 ? "front" : "pairs"));
    if (data.designs() < result.points().size()) {
      String share = Numbers.count(data.designs(), "design");
      blocks.add(
          new Block.Paragraph(
              "To stay quick, this page holds an even share of "
                  + share
                  + ". The result has all."));
    }
    if (objectives > 2) {
      blocks.addAll(figure("All objectives together", "parallel"));
    }
    if (result.points().size() > 1) {
      blocks.addAll(figure("Limits", "limits"));
      blocks.add(new Block.Figure("groups"));
    }
    return blocks;
  }

  private List<Block> designSpace() {
    List<Block> blocks = new ArrayList<>();
    if (result.points().size() > 1) {
      blocks.addAll(figure("Each variable along the front", "variables"));
    }
    if (!result.paving().isEmpty()) {
      blocks.addAll(figure("The paving", "paving"));
      if (data.pavedVariables() < result.variables().size()) {
        String share = Numbers.count(data.pavedVariables(), "variable");
        blocks.add(
            new Block.Paragraph("To stay quick, this page holds it in the first " + share + "."));
      }
    }
    return blocks;
  }

  private List<Block> run() {
    SavedStatistics effort = result.statistics();
    String time = Numbers.seconds(effort.seconds());
    List<List<String>> rows = new ArrayList<>();
    for (Source source : Source.values()) {
      long kept = result.points().stream().filter(point -> point.source() == source).count();
      long shared = effort.messages().getOrDefault(source.label() + "Points", 0L);
      rows.add(
          List.of(source.label(), work(source), Numbers.grouped(shared), Numbers.grouped(kept)));
    }
    return List.of(
        new Block.Heading(2, "How the run went"),
        new Block.Paragraph(
            Double.isFinite(result.gap())
                ? "The gap is the distance from the designs to the bound, in tolerances, and 1 is a"
                    + " proof. It came to "
                    + Numbers.up(result.gap(), 3)
                    + " in "
                    + time
                    + "."
                : "The run took " + time + "."),
        new Block.Figure("gap"),
        new Block.Table(List.of("method", "work", "designs shared", "designs kept"), rows));
  }

  private List<Block> parts() {
    List<PartStatistics> parts = result.statistics().parts();
    if (parts.isEmpty()) {
      return List.of();
    }
    Block table = new Block.Table(PartTable.HEADER, PartTable.rows(parts));
    return List.of(
        new Block.Fold("Where the time went", List.of(table, new Block.Paragraph(PartTable.KEY))));
  }

  private String work(Source source) {
    SavedStatistics effort = result.statistics();
    return switch (source) {
      case EVOLUTION -> Numbers.count(effort.generations(), "generation");
      case SEARCH -> Numbers.count(effort.nodes(), "node");
      case CONTINUATION -> Numbers.count(effort.parallelotopes(), "parallelotope");
    };
  }

  private static List<Block> figure(String title, String id) {
    return List.of(new Block.Heading(2, title), new Block.Figure(id));
  }
}
