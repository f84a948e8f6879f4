/** Checks saved results again: by the solver's own certifier, or by the independent checker. */
@Internal
@NullMarked
package io.certifront.cooperation.check;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
