/** Certifront and its peers, each run as a process. */
@Internal
@NullMarked
package io.certifront.benchmarks.solver;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
