package io.certifront.prover.cover;

/** Stands for one case of the proof, so that what was found in it can be dropped when it closes. */
final class CaseMark {
  final int depth;
  boolean open = true;

  CaseMark(int depth) {
    this.depth = depth;
  }
}
