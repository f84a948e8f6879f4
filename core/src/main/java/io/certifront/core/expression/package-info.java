/** Expressions as a graph with shared subexpressions, and their symbolic derivatives. */
@Internal
@NullMarked
package io.certifront.core.expression;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
