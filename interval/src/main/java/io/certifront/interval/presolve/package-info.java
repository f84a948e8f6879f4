/** Presolvers, which tighten the global bounds of the extended formulation at the root. */
@Internal
@NullMarked
package io.certifront.interval.presolve;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
