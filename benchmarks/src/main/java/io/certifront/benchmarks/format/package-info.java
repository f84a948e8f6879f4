/** Problems written out for the peers. */
@Internal
@NullMarked
package io.certifront.benchmarks.format;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
