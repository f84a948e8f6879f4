/** The node that is being processed, and the interfaces of the parts that work on it. */
@Internal
@NullMarked
package io.certifront.interval.node;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
