/** Input as people save it: decoding, YAML with positions, and messages that point at the fault. */
@Internal
@NullMarked
package io.certifront.core.text;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
