/** Counted work, and the signal that ends it. */
@Internal
@NullMarked
package io.certifront.core.work;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
