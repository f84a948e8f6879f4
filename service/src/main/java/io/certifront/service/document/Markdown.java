package io.certifront.service.document;

import io.certifront.core.text.SourceText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Renders blocks as GitHub's Markdown. */
public final class Markdown {
  /** What could begin markup anywhere, a bare link, or a list or a rule at the start of a line. */
  private static final Pattern MARKUP =
      Pattern.compile("[\\\\`*_\\[\\]<>|&~#$@]|:(?=//)|(?<=www)\\.|^[-+=]|(?<=^\\d{1,9})[.)](?= )");

  private Markdown() {}

  public static String render(List<Block> blocks) {
    return blocks.stream()
        .map(Markdown::render)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static String render(Block block) {
    if (block instanceof Block.Heading heading) {
      return "#".repeat(heading.level()) + " " + escape(heading.text()) + "\n";
    } else if (block instanceof Block.Paragraph paragraph) {
      return escape(paragraph.text()) + "\n";
    } else if (block instanceof Block.Items list) {
      return list.items().stream().map(i -> "- " + escape(i) + "\n").collect(Collectors.joining());
    } else if (block instanceof Block.Table table) {
      return row(table.header())
          + "|---".repeat(table.header().size())
          + "|\n"
          + table.rows().stream().map(Markdown::row).collect(Collectors.joining());
    } else if (block instanceof Block.Listing listing) {
      return listing.text().indent(4);
    } else if (block instanceof Block.Group group) {
      return render(group.blocks());
    } else if (block instanceof Block.Fold fold) {
      return "**" + escape(fold.title()) + "**\n\n" + render(fold.blocks());
    }
    return "";
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private static String escape(String text) {
    return MARKUP.matcher(SourceText.printable(text).strip()).replaceAll("\\\\$0");
  }
}
