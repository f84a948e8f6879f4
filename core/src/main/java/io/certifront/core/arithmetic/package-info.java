/** Outward-rounded interval arithmetic, its reverse operations, and exact rationals. */
@Internal
@NullMarked
package io.certifront.core.arithmetic;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
