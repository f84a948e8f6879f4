/** JMH benchmarks of the solver's parts. */
@Internal
@NullMarked
package io.certifront.benchmarks.micro;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
