/** Gives sums the forms that relax best, and proves them equal by expansion. */
@Internal
@NullMarked
package io.certifront.prover.lp.form;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
