/** Linear estimators of the nonlinear nodes. */
@Internal
@NullMarked
package io.certifront.prover.lp.estimator;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
