/** What goes between machines, and how Hazelcast is set up to carry it. */
@Internal
@NullMarked
package io.certifront.cluster.link;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
