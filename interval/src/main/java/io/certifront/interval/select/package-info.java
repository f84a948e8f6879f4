/** The node selectors, which choose the open node that is processed next. */
@Internal
@NullMarked
package io.certifront.interval.select;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
