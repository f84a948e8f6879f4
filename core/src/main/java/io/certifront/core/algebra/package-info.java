/** Small dense linear algebra in floating point, on EJML, with storage that is reused. */
@Internal
@NullMarked
package io.certifront.core.algebra;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
