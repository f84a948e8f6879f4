package io.certifront.service.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.certifront.service.document.Dashboard;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;

/**
 * What is the same for every caller: the dashboard, its sign-in page, and the API's description.
 */
final class StaticRoutes {
  static final String HTML = "text/html; charset=utf-8";

  private StaticRoutes() {}

  static void dashboard(Context context) throws IOException {
    context.contentType(HTML).result(Dashboard.page().getBytes(UTF_8));
  }

  /**
   * A browser cannot add a header to an address that is typed in. So its 401 is a page that holds
   * nothing, asks for the token, and fetches the dashboard with it.
   */
  static void signIn(Context context) {
    context.contentType(HTML).result(Dashboard.signIn().getBytes(UTF_8));
  }

  static boolean isAskedForByBrowser(Context context) {
    return context.path().equals("/")
        && String.valueOf(context.header("Accept")).contains("text/html");
  }

  static void openApi(Context context) {
    InputStream description =
        requireNonNull(StaticRoutes.class.getResourceAsStream("openapi.json"));
    context.contentType(Json.TYPE).result(description);
  }
}
