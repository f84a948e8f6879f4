/** Refutes cases that rounding errors, strict inequalities or poles would keep open. */
@Internal
@NullMarked
package io.certifront.prover.exact;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
