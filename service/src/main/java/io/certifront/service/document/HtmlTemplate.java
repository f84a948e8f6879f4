package io.certifront.service.document;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.certifront.core.result.JsonOutput;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/**
 * The HTML file around a page's markup, with its styles, data and scripts inside it.
 *
 * @param connects whether its scripts may call the server that it came from
 * @param styles the resources of this package that follow the shared one
 * @param scripts likewise
 */
record HtmlTemplate(String title, boolean connects, List<String> styles, List<String> scripts) {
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
        content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:%s">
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

  /** All that comes before the markup. */
  String head() {
    StringBuilder head = new StringBuilder(HEAD.formatted(connects ? "; connect-src 'self'" : ""));
    head.append(Html.element("title", title)).append("\n<style>\n").append(resource("page.css"));
    styles.forEach(style -> head.append(resource(style)));
    return head.append("</style>\n</head>\n<body>\n").toString();
  }

  void write(Writer out, String markup, Map<String, Object> data) throws IOException {
    out.write(head() + markup);
    out.write("<script id=\"data\" type=\"application/json\">");
    try (JsonOutput json = new JsonOutput(new ScriptSafe(out))) {
      for (Map.Entry<String, Object> field : data.entrySet()) {
        json.field(field.getKey(), field.getValue());
      }
    }
    out.write(
        "</script>\n<script>\n" + resource(ECHARTS) + "\n</script>\n<script>\n'use strict';\n");
    for (String script :
        List.of("page.js", "limits.js", "chart.js", "export.js", "plot.js", "layers.js")) {
      out.write(resource(script));
    }
    for (String script : scripts) {
      out.write(resource(script));
    }
    out.write("</script>\n</body>\n</html>\n");
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(HtmlTemplate.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
