package io.certifront.service.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.certifront.core.result.JsonOutput;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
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
  private static final String ECHARTS =
      "/META-INF/resources/_static/echarts/6.0.0/dist/echarts.min.js";

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;

  /** In JSON a "<" can only be within a string, where an escape keeps it from ending the script. */
  private static final class ScriptSafe extends FilterWriter {
    ScriptSafe(Writer out) {
      super(out);
    }

    @Override
    public void write(char[] text, int from, int length) throws IOException {
      write(new String(text, from, length), 0, length);
    }

    @Override
    public void write(String text, int from, int length) throws IOException {
      out.write(text.substring(from, from + length).replace("<", "\\u003c"));
    }

    @Override
    public void write(int character) throws IOException {
      write(Character.toString(character), 0, 1);
    }
  }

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

  public void write(Writer out) throws IOException {
    out.write(HEAD + Html.element("title", title));
    out.write("\n<style>\n" + resource("page.css") + "</style>\n</head>\n<body>\n<main>\n");
    out.write(Html.render(body));
    out.write("\n<noscript><p>The pictures need JavaScript.</p></noscript>\n</main>\n");
    out.write("<script id=\"data\" type=\"application/json\">");
    try (JsonOutput json = new JsonOutput(new ScriptSafe(out))) {
      for (Map.Entry<String, Object> field : data.entrySet()) {
        json.field(field.getKey(), field.getValue());
      }
    }
    out.write(
        "</script>\n<script>\n" + resource(ECHARTS) + "\n</script>\n<script>\n'use strict';\n");
    for (String script : List.of("page.js", "plot.js", "layers.js")) {
      out.write(resource(script));
    }
    for (String script : scripts) {
      out.write(resource(script));
    }
    out.write("</script>\n</body>\n</html>\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
