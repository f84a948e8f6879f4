/**
 * Bounds the focus node: the loop over its local upper bounds, and the relaxations in that loop.
 */
@Internal
@NullMarked
package io.certifront.interval.bound;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
