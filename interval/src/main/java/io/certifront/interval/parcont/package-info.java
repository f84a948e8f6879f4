/** ParCont on the Fritz John system: it expands a point of a front into its whole component. */
@Internal
@NullMarked
package io.certifront.interval.parcont;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
