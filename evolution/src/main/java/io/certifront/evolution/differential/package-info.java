/** Differential evolution, for problems with one objective. */
@Internal
@NullMarked
package io.certifront.evolution.differential;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
