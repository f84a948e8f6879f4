/** What a result claims, and the checks of its gap, tolerance and status. */
@NullMarked
package io.certifront.checker.claim;

import org.jspecify.annotations.NullMarked;
