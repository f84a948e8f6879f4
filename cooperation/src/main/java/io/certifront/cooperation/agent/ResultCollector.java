package io.certifront.cooperation.agent;

import static java.lang.Double.POSITIVE_INFINITY;

import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.api.Curve;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.result.FrontEnclosure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Listens to the ring: it keeps the archive that the result is made of, and counts the messages.
 */
public final class ResultCollector implements Agent {
  private final Port port;
  private final ToleranceRule rule;
  private final Archive archive;
  private final Consumer<FrontEnclosure> claims;
  private final Map<String, Long> messages = new TreeMap<>();
  private final List<Curve> curves = new ArrayList<>();
  private volatile int points;
  private volatile double gap = POSITIVE_INFINITY;

  /** Each bound that arrives goes to {@code claims}, with the points found so far. */
  public ResultCollector(RunContext commons, Consumer<FrontEnclosure> claims) {
    this.claims = claims;
    port = commons.ring().open();
    rule = commons.rule();
    archive = new Archive(commons.problem().objectives);
  }

  /** Only while no lane is running. */
  public Archive archive() {
    return archive;
  }

  /** Only while no lane is running. */
  public Map<String, Long> messages() {
    return Collections.unmodifiableMap(messages);
  }

  /** Only while no lane is running. */
  public List<Curve> curves() {
    return curves;
  }

  /** Takes in the points of a checkpoint, which did not cross the ring. */
  public void inherit(List<CertifiedPoint> earlier) {
    earlier.forEach(archive::add);
    points = archive.size();
  }

  public int points() {
    return points;
  }

  /** The gap when the search last reported its bound. */
  public double gap() {
    return gap;
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public void receive(Message message) {
    messages.put(message.kind(), messages.getOrDefault(message.kind(), 0L) + 1);
    if (message instanceof Message.Found found) {
      archive.add(found.point());
      points = archive.size();
    } else if (message instanceof Message.Traced traced) {
      curves.add(traced.curve());
    } else if (message instanceof Message.Bound bound) {
      FrontEnclosure claim = new FrontEnclosure(archive, bound.vectors(), rule.of(archive));
      gap = claim.gap();
      claims.accept(claim);
    }
  }

  @Override
  public boolean work() {
    return false;
  }
}
