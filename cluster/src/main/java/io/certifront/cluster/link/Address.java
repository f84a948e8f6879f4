package io.certifront.cluster.link;

import io.certifront.core.api.InputException;
import io.certifront.core.text.Spelling;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a port, as a user gave them. */
public record Address(String host, int port) {
  public static final int DEFAULT_PORT = 5701;

  private static final Pattern FORM =
      Pattern.compile("(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]+))(?::(\\d{1,5}))?");
  private static final Duration RETRY = Duration.ofMillis(200);

  /** Reads the value of an option, and blames that if it is wrong. */
  public static Address parse(String option, String text) {
    Matcher matcher = FORM.matcher(text.strip());
    if (matcher.matches()) {
      int port = matcher.group(3) == null ? DEFAULT_PORT : Integer.parseInt(matcher.group(3));
      if (port >= 1 && port <= 65_535) {
        return new Address(matcher.group(matcher.group(1) == null ? 2 : 1), port);
      }
    }
    throw new InputException(
        option + ": expected an address such as 127.0.0.1:5701, not " + Spelling.quote(text) + ".");
  }

  /** The first address of this host. */
  public InetAddress resolve() {
    return resolveAll()[0];
  }

  /**
   * Waits for something to listen here, since a worker may still be starting.
   *
   * @return the one of this host's addresses that answered, in numbers
   */
  public Address requireListener(Duration timeout) {
    InetAddress[] candidates = resolveAll();
    long deadline = System.nanoTime() + timeout.toNanos();
    for (int attempt = 1; ; attempt++) {
      InetAddress candidate = candidates[(attempt - 1) % candidates.length];
      try (Socket probe = new Socket()) {
        probe.connect(new InetSocketAddress(candidate, port), (int) timeout.toMillis());
        return new Address(candidate.getHostAddress(), port);
      } catch (IOException failure) {
        if (attempt >= candidates.length && System.nanoTime() - deadline > 0) {
          throw noCluster(candidate, failure);
        }
        LockSupport.parkNanos(RETRY.toNanos() / candidates.length);
      }
    }
  }

  private InetAddress[] resolveAll() {
    try {
      return InetAddress.getAllByName(host);
    } catch (UnknownHostException unknown) {
      throw new InputException(this + ": this host's name is unknown.");
    }
  }

  private InputException noCluster(InetAddress tried, IOException failure) {
    String numeric = tried.getHostAddress();
    String cause = (numeric.equals(host) ? "" : numeric + ": ") + failure.getMessage();
    return new InputException(
        this
            + ": there is no cluster at this address ("
            + cause
            + "). Start one with 'certifront worker --port "
            + port
            + "'.");
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
