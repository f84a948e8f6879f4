package io.certifront.service.document;

import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The daemon's page. It draws a job with the scripts of the report. */
public final class Dashboard {
  /** Files of configs/, from the first that a newcomer should see. */
  private static final List<String> EXAMPLES =
      List.of(
          "speed-reducer",
          "two-discs",
          "kim",
          "tanaka",
          "osy",
          "welded-beam",
          "portfolio",
          "kursawe",
          "zdt3",
          "nbi",
          "mop",
          "lz3",
          "viennet",
          "dtlz2",
          "banana",
          "eggholder",
          "process-synthesis",
          "lennard-jones-5");

  private static final HtmlTemplate SHELL =
      new HtmlTemplate(
          "Certifront",
          true,
          List.of("dashboard/dashboard.css"),
          List.of(
              "design.js",
              "limit-form.js",
              "front.js",
              "parallel.js",
              "space.js",
              "result.js",
              "dashboard/api.js",
              "dashboard/controls.js",
              "dashboard/draft.js",
              "dashboard/editor.js",
              "dashboard/figures.js",
              "dashboard/job.js",
              "dashboard/dashboard.js"));

  private Dashboard() {}

  public static String page() throws IOException {
    Map<String, String> examples = new LinkedHashMap<>();
    EXAMPLES.forEach(
        name -> examples.put(name, HtmlTemplate.resource("examples/" + name + ".yaml")));
    StringWriter page = new StringWriter();
    SHELL.write(
        page, HtmlTemplate.resource("dashboard/dashboard.html"), Map.of("examples", examples));
    return page.toString();
  }

  /** Asks for the token, and then replaces itself with the dashboard. */
  public static String signIn() {
    return SHELL.head() + HtmlTemplate.resource("dashboard/sign-in.html") + "</body>\n</html>\n";
  }
}
