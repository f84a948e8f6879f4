package io.certifront.cluster.worker;

import io.certifront.cluster.link.RunBroadcast;
import io.certifront.cooperation.agent.Agent;
import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.checkpoint.StoredPoint;
import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.ring.Port;
import io.certifront.core.certify.Certifier;
import io.certifront.core.front.Archive;
import io.certifront.core.model.CompiledProblem;
import java.util.List;
import java.util.Queue;

/** Puts the cluster's points on a worker's ring, and collects those that are found there. */
final class WorkerRelay implements Agent {
  private final CompiledProblem problem;
  private final Certifier certifier;
  private final Port port;
  private final int sessionId;
  private final Queue<RunBroadcast> inbox;
  private Archive found;

  WorkerRelay(RunContext context, int sessionId, Queue<RunBroadcast> inbox) {
    this.sessionId = sessionId;
    this.inbox = inbox;
    problem = context.problem();
    certifier = new Certifier(problem, context.newCounter());
    port = context.ring().open();
    found = new Archive(problem.objectives);
  }

  void admit(List<StoredPoint> points) {
    StoredPoint.certify(points, problem, certifier)
        .forEach(point -> port.send(new Message.Found(point)));
  }

  /** The best of the points found since the last call. */
  List<StoredPoint> takeFound() {
    List<StoredPoint> points = StoredPoint.of(found.points());
    found = new Archive(problem.objectives);
    return points;
  }

  @Override
  public Port port() {
    return port;
  }

  @Override
  public void receive(Message message) {
    if (message instanceof Message.Found point) {
      found.add(point.point());
    }
  }

  @Override
  public boolean work() {
    boolean any = false;
    for (RunBroadcast broadcast = inbox.poll(); broadcast != null; broadcast = inbox.poll()) {
      admit(broadcast.finder() == sessionId ? List.of() : broadcast.points());
      any = true;
    }
    return any;
  }
}
