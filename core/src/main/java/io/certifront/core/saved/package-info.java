/** Results as read back from their files. */
@Internal
@NullMarked
package io.certifront.core.saved;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
