/** Bounds Lagrangians by their expansions about a centre, for problems in few variables. */
@Internal
@NullMarked
package io.certifront.prover.taylor;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
