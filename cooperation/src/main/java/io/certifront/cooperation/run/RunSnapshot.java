package io.certifront.cooperation.run;

import io.certifront.cooperation.checkpoint.Checkpoint;
import io.certifront.core.api.Result;

/** A run at one moment: the state that it can go on from, and what it has found and proved. */
public record RunSnapshot(Checkpoint checkpoint, Result result) {}
