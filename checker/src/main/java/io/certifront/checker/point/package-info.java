/** The rules that show a result's points to be feasible. */
@NullMarked
package io.certifront.checker.point;

import org.jspecify.annotations.NullMarked;
