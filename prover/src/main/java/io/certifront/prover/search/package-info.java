/** The depth-first search for a refutation, and what its parts share. */
@Internal
@NullMarked
package io.certifront.prover.search;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
