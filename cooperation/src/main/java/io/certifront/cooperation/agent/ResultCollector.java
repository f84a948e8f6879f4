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
 * Listens to the ring. It keeps the archive that the result is made of, and counts the messages.
 */
public final class ResultCollector implements Agent {
  private final Port port;
  private final ToleranceRule rule;
  private final Archive archive;
  private final Consumer<FrontEnclosure> onBound;
  private final Map<String, Long> messages = new TreeMap<>();
  private final List<Curve> curves = new ArrayList<>();
  private volatile int points;
  private volatile double gap = POSITIVE_INFINITY;

  /** Each bound that arrives goes to {@code onBound}, with the points found so far. */
  public ResultCollector(RunContext context, Consumer<FrontEnclosure> onBound) {
    this.onBound = onBound;
    port = context.ring().open();
    rule = context.rule();
    archive = new Archive(context.problem().objectives);
  }

  /** No agent may be running. */
  public Archive archive() {
    return archive;
  }

  /** No agent may be running. */
  public Map<String, Long> messages() {
    return Collections.unmodifiableMap(messages);
  }

  /** No agent may be running. */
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
      FrontEnclosure enclosure = new FrontEnclosure(archive, bound.vectors(), rule.of(archive));
      gap = enclosure.gap();
      onBound.accept(enclosure);
    }
  }

  @Override
  public boolean work() {
    return false;
  }
}
