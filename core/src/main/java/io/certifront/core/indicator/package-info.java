/** Measures of how good a front is. Every objective is minimised here. */
@Internal
@NullMarked
package io.certifront.core.indicator;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
