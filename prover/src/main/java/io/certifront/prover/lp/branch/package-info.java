/** Chooses splits by the linear program. */
@Internal
@NullMarked
package io.certifront.prover.lp.branch;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
