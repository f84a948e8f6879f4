/** A member of a cluster, which works on what coordinators send it. */
@Internal
@NullMarked
package io.certifront.cluster.worker;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
