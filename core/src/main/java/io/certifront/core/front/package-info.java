/**
 * Sets of objective vectors, all minimised: the archive, bound sets, and the distance between them.
 */
@Internal
@NullMarked
package io.certifront.core.front;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
