/** Problems written out for the peers. */
@Internal
@NullMarked
package io.certifront.benchmarks.minibex;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
