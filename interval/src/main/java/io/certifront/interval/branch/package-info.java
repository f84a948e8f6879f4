/** The branching rules. */
@Internal
@NullMarked
package io.certifront.interval.branch;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
