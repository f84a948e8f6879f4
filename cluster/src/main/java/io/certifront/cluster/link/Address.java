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

  public InetAddress resolve() {
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException unknown) {
      throw new InputException(this + ": this host's name is unknown.");
    }
  }

  /** Waits for something to listen here, since a worker may still be starting. */
  public void requireListener(Duration timeout) {
    InetSocketAddress target = new InetSocketAddress(resolve(), port);
    long deadline = System.nanoTime() + timeout.toNanos();
    while (true) {
      try (Socket probe = new Socket()) {
        probe.connect(target, (int) timeout.toMillis());
        return;
      } catch (IOException failure) {
        if (System.nanoTime() - deadline > 0) {
          throw new InputException(
              this
                  + ": there is no cluster at this address ("
                  + failure.getMessage()
                  + "). Start one with 'certifront worker --port "
                  + port
                  + "'.");
        }
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
