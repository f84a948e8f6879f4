/** Problems that the solver derives from the user's, to answer a question about it. */
@Internal
@NullMarked
package io.certifront.cooperation.derived;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
