package io.certifront.service.daemon.http;

import io.certifront.core.api.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the daemon listens, and whom it answers. Only the default address may go without a token.
 *
 * @param port 0 for any that is free
 * @param names further names that clients may call the daemon by, such as that of a proxy
 */
public record ListenSettings(
    String host, int port, @Nullable BearerToken token, List<String> names) {
  public static final String DEFAULT_HOST = "127.0.0.1";

  public ListenSettings {
    host = host.equalsIgnoreCase("localhost") ? DEFAULT_HOST : host.replaceAll("^\\[|]$", "");
    if (token == null && !host.equals(DEFAULT_HOST)) {
      throw new InputException(
          "--host: any address but 127.0.0.1 needs a token. Add --token-file FILE, and make one"
              + " with: openssl rand -hex 32 > FILE");
    }
    if (port < 0 || port > 65_535) {
      throw new InputException("--port: a port is from 1 to 65535, or 0 for any that is free.");
    }
  }

  /** The host as a URL writes it. */
  String urlHost() {
    return host.contains(":") ? "[" + host + "]" : host;
  }
}
