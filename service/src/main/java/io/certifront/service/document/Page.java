package io.certifront.service.document;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * One HTML file that needs nothing else: its text, and the data and scripts that draw its figures.
 *
 * @param scripts the resources of this package that follow the shared ones
 */
public record Page(String title, List<Block> body, Map<String, Object> data, List<String> scripts) {
  /** Numbers as the scripts' {@code unpack} reads them: exact, and far quicker than decimals. */
  public static String pack(int count, IntToDoubleFunction value) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      bytes.putDouble(value.applyAsDouble(i));
    }
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  /** One column of some rows, packed. */
  public static String pack(List<double[]> rows, int column) {
    return pack(rows.size(), row -> rows.get(row)[column]);
  }

  /** The body alone, to be shown within another page. */
  public String html() {
    return Html.render(body);
  }

  public void write(Writer out) throws IOException {
    String markup =
        "<main>\n"
            + html()
            + "\n<noscript><p>The pictures need JavaScript.</p></noscript>\n</main>\n";
    new HtmlTemplate(title, false, List.of(), scripts).write(out, markup, data);
  }
}
