/** The solver as a library. Start at {@link io.certifront.cooperation.api.Solver}. */
@NullMarked
package io.certifront.cooperation.api;

import org.jspecify.annotations.NullMarked;
