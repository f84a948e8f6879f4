/** An elitist NSGA-II on the Jenetics engine. It only proposes: its points count once certified. */
@Internal
@NullMarked
package io.certifront.evolution.nsga;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
