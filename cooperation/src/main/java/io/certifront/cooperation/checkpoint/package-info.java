/** The whole state of a run as a value, and its binary form. */
@Internal
@NullMarked
package io.certifront.cooperation.checkpoint;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
