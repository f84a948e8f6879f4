/** The side of a cluster that owns a run: it dispatches the work, and keeps the proof. */
@Internal
@NullMarked
package io.certifront.cluster.coordinator;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
