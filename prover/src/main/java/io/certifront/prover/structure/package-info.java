/** Bounds for an objective that is a sum of terms in few variables each. */
@Internal
@NullMarked
package io.certifront.prover.structure;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
