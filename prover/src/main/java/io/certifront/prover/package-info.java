/** Writes certificates. Nothing here is trusted: each step goes through the checker's own rule. */
@Internal
@NullMarked
package io.certifront.prover;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
