/** A branch and cut over the nodes of a proof. It only suggests steps, and the rules check them. */
@Internal
@NullMarked
package io.certifront.prover.lp;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
