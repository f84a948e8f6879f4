/** Certified continuation of a curve by parallelotopes (Martin 2014, chapter 4). */
@Internal
@NullMarked
package io.certifront.interval.trace;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
