package io.certifront.cooperation.run;

import io.certifront.cooperation.agent.Agent;
import io.certifront.cooperation.agent.AgentScheduler;
import io.certifront.cooperation.agent.ContinuationAgent;
import io.certifront.cooperation.agent.EvolutionAgent;
import io.certifront.cooperation.agent.ResultCollector;
import io.certifront.cooperation.agent.RunContext;
import io.certifront.cooperation.agent.SearchAgent;
import io.certifront.cooperation.agent.SearchDriver;
import io.certifront.cooperation.ring.Message;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Source;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.front.Archive;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.search.SearchOptions;
import io.certifront.interval.search.SearchTree;
import io.certifront.interval.search.StrictPointSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The agents of a run and their search tree. With a cluster there is one thread, and the other
 * machines run the search and evolution.
 */
final class RunAgents {
  final RunContext context;
  final SearchTree tree;
  final ResultCollector collector;
  final AgentScheduler scheduler;
  private final List<SearchDriver> searches = new ArrayList<>();
  private final @Nullable EvolutionAgent evolution;
  private final @Nullable ContinuationAgent continuation;

  /** A remote search ends the run, if it must, by giving a reason to {@code stop}. */
  RunAgents(
      RunContext context,
      SearchDriver.@Nullable Factory remote,
      Consumer<String> stop,
      RunHistory history) {
    this.context = context;
    Options options = context.options();
    tree = new SearchTree(context.problem(), options.search(), options.nodeLimit());
    collector = new ResultCollector(context, enclosure -> history.add(tree.nodes(), enclosure));
    boolean local = remote == null || !options.uses(Source.SEARCH);
    if (remote != null && !local) {
      searches.add(remote.create(context, tree, stop));
    } else if (options.uses(Source.SEARCH)) {
      for (int thread = 0; thread < options.threads(); thread++) {
        searches.add(new SearchAgent(context, tree, thread == 0));
      }
    }

    SearchDriver last = searches.isEmpty() ? null : searches.get(searches.size() - 1);
    evolution = local && options.uses(Source.EVOLUTION) ? new EvolutionAgent(context, last) : null;
    continuation =
        options.uses(Source.CONTINUATION) ? new ContinuationAgent(context, searches) : null;
    scheduler = AgentScheduler.of(collector, searches, evolution, continuation);
  }

  /** Gives every agent the points of a checkpoint, before the first turn. */
  void inherit(List<CertifiedPoint> points) {
    collector.inherit(points);
    searches.forEach(search -> search.inherit(points));
    for (Agent agent : Arrays.<@Nullable Agent>asList(evolution, continuation)) {
      if (agent != null) {
        points.forEach(point -> agent.receive(new Message.Found(point)));
      }
    }
  }

  /** Opens the whole domain again. The points are kept. */
  void restart(SearchOptions options) {
    tree.restart(options);
    searches.forEach(SearchDriver::restart);
  }

  /** A curve is followed to its end even once the gap has closed, unless the nodes have run out. */
  boolean isFinished() {
    boolean traced = continuation == null || continuation.isIdle();
    return searches.isEmpty()
        ? traced && (evolution == null || evolution.isFinished())
        : tree.isFinished() && (traced || tree.nodes() >= context.options().nodeLimit());
  }

  /** Whether continuation runs, and has followed every seed. */
  boolean hasTracedAll() {
    return continuation != null && continuation.isIdle();
  }

  /** A new archive that also holds the points still on their way. No agent may be running. */
  Archive allPoints() {
    collector.port().exchange(collector::receive);
    Archive all = new Archive(context.problem().objectives);
    collector.archive().points().forEach(all::add);
    for (Message message : scheduler.unsent()) {
      if (message instanceof Message.Found found) {
        all.add(found.point());
      }
    }
    return all;
  }

  /** The same proof without points that have tight inequalities, if a search finds one. */
  FrontEnclosure withoutTightPoints(FrontEnclosure enclosure) {
    long work = searches.stream().mapToLong(SearchDriver::workDone).sum();
    return StrictPointSearch.improve(enclosure, tree, work, context.rule(), context.newCounter());
  }

  long generations() {
    return evolution == null
        ? searches.stream().mapToLong(SearchDriver::generations).sum()
        : evolution.generations();
  }

  long parallelotopes() {
    return continuation == null ? 0 : continuation.parallelotopes();
  }

  Map<String, Long> messages() {
    Map<String, Long> counts = new TreeMap<>(collector.messages());
    searches.forEach(search -> counts.putAll(search.traffic()));
    return counts;
  }

  /** In bytes. */
  long estimateMemory() {
    return MemoryEstimate.of(
        context.problem(),
        searches.size() + 2,
        collector.points(),
        tree.boxes(),
        evolution == null ? 0 : context.options().evolution().population());
  }

  void close() {
    searches.forEach(SearchDriver::close);
  }
}
