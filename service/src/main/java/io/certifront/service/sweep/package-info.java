/** Solving one problem for each of some values of a parameter. */
@Internal
@NullMarked
package io.certifront.service.sweep;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
