/** Rewrites functions so that variables occur less often in them, which tightens their bounds. */
@Internal
@NullMarked
package io.certifront.core.rewrite;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
