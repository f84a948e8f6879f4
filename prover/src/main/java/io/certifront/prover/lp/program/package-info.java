/** The linear program over the nodes of a proof, and the steps that its multipliers give. */
@Internal
@NullMarked
package io.certifront.prover.lp.program;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
