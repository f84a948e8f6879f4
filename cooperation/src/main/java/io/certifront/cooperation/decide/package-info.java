/** Choosing one design from a front. */
@Internal
@NullMarked
package io.certifront.cooperation.decide;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
