/** A problem as the reader understood it, and compiled for evaluation. */
@Internal
@NullMarked
package io.certifront.core.model;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
