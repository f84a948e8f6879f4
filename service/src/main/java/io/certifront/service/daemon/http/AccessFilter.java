package io.certifront.service.daemon.http;

import io.certifront.core.text.Spelling;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns away other web sites' pages, and whoever lacks the token, before any route sees them. */
final class AccessFilter implements Handler {
  private static final Pattern PORT = Pattern.compile(":\\d+$");

  private final @Nullable BearerToken token;
  private final Set<String> names = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));
  private final Set<String> proxies = new HashSet<>();

  /** Beyond loopback the machine's names are unknown, and the token does this check's work. */
  private final boolean answersToAnyName;

  AccessFilter(ListenSettings access, boolean loopback) {
    token = access.token();
    access.names().forEach(name -> proxies.add(nameIn(name)));
    names.add(nameIn(access.urlHost()));
    names.addAll(proxies);
    answersToAnyName = !loopback && proxies.isEmpty();
  }

  @Override
  public void handle(Context context) {
    context.header("X-Content-Type-Options", "nosniff");
    context.header("X-Frame-Options", "DENY");
    context.header("Cross-Origin-Resource-Policy", "same-origin");
    context.header("Cache-Control", "no-store");
    String host = Objects.requireNonNullElse(context.header("Host"), "localhost");
    // A page can have its own name resolve to this machine, but it cannot change the name it sends.
    if (!answersToAnyName && !names.contains(nameIn(host))) {
      throw new ForbiddenResponse(
          "This daemon does not answer to the Host "
              + Spelling.quote(host)
              + ". Call it localhost, or start it with --allow-host NAME.");
    }
    if (isFromAnotherSite(context, host)) {
      throw new ForbiddenResponse("This daemon answers no request from a page of another Origin.");
    }
    if (token != null
        && !context.path().equals("/healthz")
        && !token.isIn(context.header("Authorization"))) {
      context.header("WWW-Authenticate", "Bearer realm=\"certifront\"");
      throw new UnauthorizedResponse(
          "This needs the daemon's token. Send it in the header 'Authorization: Bearer TOKEN'.");
    }
  }

  private boolean isFromAnotherSite(Context context, String host) {
    String origin = context.header("Origin");
    if (origin != null) {
      String authority = origin.replaceFirst("^https?://", "");
      return !authority.equalsIgnoreCase(host) && !proxies.contains(nameIn(authority));
    }
    // Images and scripts are fetched without an Origin. Following a link gives a page nothing.
    String site = context.header("Sec-Fetch-Site");
    boolean followsLink =
        context.method().equals(HandlerType.GET)
            && "document".equals(context.header("Sec-Fetch-Dest"));
    return ("cross-site".equals(site) || "same-site".equals(site)) && !followsLink;
  }

  private static String nameIn(String authority) {
    return PORT.matcher(authority).replaceFirst("").toLowerCase(Locale.ROOT);
  }
}
