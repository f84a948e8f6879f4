/**
 * The {@code trace} command's use of ParCont: the curve of a problem's own equalities, within its
 * bounds and inequalities.
 */
@Internal
@NullMarked
package io.certifront.interval.continuation.trace;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
