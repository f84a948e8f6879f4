package io.certifront.prover.search;

import io.certifront.checker.proof.Proof;
import io.certifront.core.certify.CertifiedPoint;
import io.certifront.core.work.WorkCounter;
import io.certifront.prover.cover.Cutoffs;
import io.certifront.prover.log.ProofWriter;
import java.util.List;

/**
 * What the parts of the search share.
 *
 * @param designs the result's points; variable i is node i
 */
public record ProverContext(
    ProofWriter writer,
    Propagator propagator,
    Cutoffs cutoffs,
    List<CertifiedPoint> designs,
    WorkCounter counter) {
  public Proof proof() {
    return writer.proof();
  }
}
