/**
 * Proves that the solver's rewritten functions equal those of the problem, and goes on with them.
 */
@Internal
@NullMarked
package io.certifront.prover.rewrite;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
