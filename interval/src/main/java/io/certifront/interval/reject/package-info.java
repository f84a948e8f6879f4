/** First-order tests, which reject a box in which no design is a local optimum. */
@Internal
@NullMarked
package io.certifront.interval.reject;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
