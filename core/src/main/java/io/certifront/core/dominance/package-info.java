/** Dominance between objective vectors, and a tree that answers queries about it. */
@Internal
@NullMarked
package io.certifront.core.dominance;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
