/** The Disruptor ring, and the certified things that cross it. */
@Internal
@NullMarked
package io.certifront.cooperation.ring;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
