package io.certifront.core.reader;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Yaml;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unquoted text of a list's item. YAML joins an item that is indented too far to the one
 * before, and its dash then reads as a minus.
 *
 * @param written the text as it stands in the file; empty if it is quoted, or is no text
 */
record FoldedItem(Yaml body, String written) {
  private static final Pattern ITEM_MARK = Pattern.compile("\n *+(-) ");

  static FoldedItem of(Yaml item) {
    Yaml body =
        item instanceof Yaml.Mapping named && named.pairs().size() == 1
            ? named.pairs().get(0).value()
            : item;
    String text = body.source().text();
    boolean isPlain =
        body instanceof Yaml.Scalar
            && body.start() < body.end()
            && "\"'|>".indexOf(text.charAt(body.start())) < 0;
    return new FoldedItem(body, isPlain ? text.substring(body.start(), body.end()) : "");
  }

  /** The offset of the next dash that begins a line; negative if there is none. */
  int nextMark(int from) {
    if (written.indexOf('\n') < 0) {
      return -1;
    }
    Matcher mark = ITEM_MARK.matcher(written);
    return mark.find(from) ? mark.start(1) : -1;
  }

  InputException error(int mark, String cause) {
    return body.source().error(body.start() + mark, body.start() + mark + 1, cause);
  }
}
