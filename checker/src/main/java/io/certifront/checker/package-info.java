/** Checks a result against its certificate. */
@NullMarked
package io.certifront.checker;

import org.jspecify.annotations.NullMarked;
