package io.certifront.service.document;

import java.util.List;
import java.util.stream.Collectors;
import org.owasp.encoder.Encode;

/** Renders blocks as HTML. */
final class Html {
  private Html() {}

  static String render(List<Block> blocks) {
    return blocks.stream().map(Html::render).collect(Collectors.joining("\n"));
  }

  static String element(String tag, String text) {
    return "<" + tag + ">" + Encode.forHtml(text) + "</" + tag + ">";
  }

  private static String render(Block block) {
    if (block instanceof Block.Heading heading) {
      return element("h" + heading.level(), heading.text());
    } else if (block instanceof Block.Paragraph paragraph) {
      return element("p", paragraph.text());
    } else if (block instanceof Block.Items list) {
      return "<ul>" + elements("li", list.items()) + "</ul>";
    } else if (block instanceof Block.Table table) {
      return table(table);
    } else if (block instanceof Block.Listing listing) {
      return element("pre", listing.text());
    } else if (block instanceof Block.Figure figure) {
      return "<div id=\"" + Encode.forHtml(figure.id()) + "\"></div>";
    } else if (block instanceof Block.Group group) {
      return "<div class=\""
          + Encode.forHtml(group.style())
          + "\">"
          + render(group.blocks())
          + "</div>";
    }
    Block.Fold fold = (Block.Fold) block;
    return "<details>" + element("summary", fold.title()) + render(fold.blocks()) + "</details>";
  }

  private static String table(Block.Table table) {
    StringBuilder html = new StringBuilder("<div class=\"scrolls\"><table><thead><tr>");
    html.append(elements("th", table.header())).append("</tr></thead><tbody>\n");
    table.rows().forEach(row -> html.append("<tr>").append(elements("td", row)).append("</tr>\n"));
    return html.append("</tbody></table></div>").toString();
  }

  private static String elements(String tag, List<String> texts) {
    return texts.stream().map(text -> element(tag, text)).collect(Collectors.joining());
  }
}
