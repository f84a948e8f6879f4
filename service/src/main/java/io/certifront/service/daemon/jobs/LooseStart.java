package io.certifront.service.daemon.jobs;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.cooperation.diagnose.Adviser;
import io.certifront.cooperation.settings.Options;
import io.certifront.cooperation.settings.OptionsBuilder;
import io.certifront.core.api.Source;
import io.certifront.core.api.Status;
import io.certifront.core.front.Archive;
import io.certifront.core.front.ToleranceRule;
import io.certifront.core.result.Diagnosis;
import io.certifront.core.result.FrontEnclosure;
import io.certifront.core.result.RunResult;
import io.certifront.core.result.RunStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job that asks for a tighter front than the default proves the default one first, and goes on
 * from that. Otherwise its points could fill its memory, or use up its time, on one part of the
 * front, and it would end with a wider margin than a default job.
 *
 * @param asked the job's own options
 */
record LooseStart(Options asked) {
  /** The checkpoint is null for a job that starts afresh. */
  boolean applies(@Nullable Checkpoint from) {
    Checkpoint.Proof proof = from == null ? null : from.proof();
    return asked.absolute().size() > 1
        && asked.relative() < relative()
        && asked.uses(Source.SEARCH)
        && asked.pave() == 0
        && (proof == null || proof.terms().relative() >= relative());
  }

  Options loosen(Options slice) {
    return slice.toBuilder().relative(relative()).build();
  }

  /** What a result at the default tolerance proves at the job's own. */
  RunResult restate(RunResult loose) {
    Archive points = loose.enclosure().points();
    double[] tolerance = new ToleranceRule(asked.relative(), asked.absoluteArray()).of(points);
    FrontEnclosure enclosure = new FrontEnclosure(points, loose.enclosure().bound(), tolerance);
    boolean holds = loose.status() != Status.PROVED || enclosure.isProof();
    RunStatistics cost = loose.statistics();
    return new RunResult(
        loose.problem(),
        holds ? loose.status() : Status.STOPPED,
        loose.reason(),
        enclosure,
        loose.curves(),
        loose.boxes(),
        loose.equalityTolerance(),
        loose.settings(),
        new RunStatistics(
            cost.seconds(),
            cost.nodes(),
            cost.generations(),
            cost.parallelotopes(),
            cost.messages(),
            cost.parts(),
            List.of(),
            cost.earlier()),
        holds ? loose.diagnosis() : new Diagnosis(null, List.of(Adviser.TOO_SHORT)));
  }

  private double relative() {
    return OptionsBuilder.defaultRelative(asked.absolute().size());
  }
}
