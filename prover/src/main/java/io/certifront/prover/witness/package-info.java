/** Finds the hints with which the checker shows each point to be feasible. */
@Internal
@NullMarked
package io.certifront.prover.witness;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
