package io.certifront.cooperation.run;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.settings.Options;
import io.certifront.core.api.Curve;
import io.certifront.core.api.Source;
import io.certifront.core.front.Archive;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.interval.search.SearchOptions;
import io.certifront.interval.search.SearchState;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run's passes over the domain. What a looser tolerance closed is open again under a tighter one,
 * so the search repeats. So it does after a paving that was too coarse for a proof.
 */
final class Passes {
  private static final int MOST_PASSES = 20;

  private final Team team;
  private final Options options;
  private final Stop stop;

  /** The best bound of the passes before this one; null in the first. */
  private @Nullable List<double[]> fallback;

  /** Null until a pass that paves is over. */
  private @Nullable List<double[]> paving;

  /** Whether some cutoffs were cast by another process, whose points may not all have come. */
  private boolean inherited;

  Passes(Team team, Stop stop, boolean remote) {
    this.team = team;
    this.stop = stop;
    options = team.commons.options();
    inherited = remote;
  }

  /** Takes up a saved search, or starts it over if it dropped what is now wanted. */
  void resume(Checkpoint.Proof proof) {
    inherited = true;
    fallback = proof.fallback();
    boolean samePaving = proof.terms().pave() == options.pave;
    paving = samePaving ? proof.paving() : null;
    SearchOptions search = paving == null ? options.search() : options.search().paving(0);
    team.restart(search);
    team.pool.load(proof.search());
    if (!samePaving
        || (Checkpoint.Terms.of(options).isTighterThan(proof.terms())
            && isTooLoose(proof.search()))) {
      fallback = claim(team.recorder.archive()).bound();
      team.restart(search);
    }
  }

  /** Runs to the end, and returns what is proved. */
  FrontEnclosure run(Gate gate) {
    team.run(gate);
    FrontEnclosure claim = claim(team.recorder.archive());
    int futile = 0;
    for (int pass = 1;
        pass < MOST_PASSES && futile < 2 && !claim.isProof() && isWorthRepeating();
        pass++) {
      FrontEnclosure earlier = claim;
      boolean paved = team.pool.options().paves();
      paving = paving();
      fallback = earlier.bound();
      inherited = false;
      team.restart(options.search().paving(0));
      team.run(gate);
      claim = claim(team.recorder.archive());
      // Within one pass the tolerance may have widened and come back, but hardly within two.
      futile = !paved && Arrays.equals(earlier.tolerance(), claim.tolerance()) ? futile + 1 : 0;
    }
    return claim;
  }

  /** What the best bound so far proves with these points. No lane is running. */
  FrontEnclosure claim(Archive points) {
    double[] tolerance = team.commons.rule().of(points);
    FrontEnclosure claim = new FrontEnclosure(points, team.pool.snapshot().bound(), tolerance);
    if (fallback == null) {
      return claim;
    }
    FrontEnclosure earlier = new FrontEnclosure(points, fallback, tolerance);
    return earlier.gap() < claim.gap() ? earlier : claim;
  }

  /** Null if none was asked for. No lane is running. */
  @Nullable List<double[]> paving() {
    return team.pool.options().paves() ? team.pool.paving() : paving;
  }

  /** No lane is running. */
  Checkpoint.Proof save(List<Curve> curves) {
    return new Checkpoint.Proof(
        Checkpoint.Terms.of(options), team.pool.save(), fallback, paving, curves);
  }

  /** Blocks have cutoffs of their own, which only their sum would show to be too loose. */
  private boolean isTooLoose(SearchState search) {
    Archive points = team.recorder.archive();
    return search.open().stream().anyMatch(box -> !box.blocks.isEmpty())
        || (!search.cutoffs().isEmpty()
            && points.gap(search.cutoffs(), team.commons.rule().of(points)) > 1);
  }

  private boolean isWorthRepeating() {
    boolean mayDrift = inherited || team.commons.problem().objectives > 1;
    return options.uses(Source.SEARCH)
        && (team.pool.options().paves() || (mayDrift && team.recorder.points() > 0))
        && stop.reason() == null
        && team.pool.nodes() < options.nodeLimit
        && !team.pool.isStuck();
  }
}
