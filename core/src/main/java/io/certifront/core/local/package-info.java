/** Floating-point methods that move a point. They only propose: the certifier has the last word. */
@Internal
@NullMarked
package io.certifront.core.local;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
