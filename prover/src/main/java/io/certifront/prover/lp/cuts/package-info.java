/** Cuts that rest on whole numbers. Each is proved on both sides of a split. */
@Internal
@NullMarked
package io.certifront.prover.lp.cuts;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
