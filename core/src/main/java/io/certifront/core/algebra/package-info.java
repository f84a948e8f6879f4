/** Dense and sparse linear algebra in floating point. None of its results is trusted. */
@Internal
@NullMarked
package io.certifront.core.algebra;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
