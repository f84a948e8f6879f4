/** Applies the steps of a proof, and writes them. */
@Internal
@NullMarked
package io.certifront.prover.log;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
