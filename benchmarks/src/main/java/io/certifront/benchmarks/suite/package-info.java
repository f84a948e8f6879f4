/** Whole solves, timed in turn with a peer, and the tables of them. */
@Internal
@NullMarked
package io.certifront.benchmarks.suite;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
