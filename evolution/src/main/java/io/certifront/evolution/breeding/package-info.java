/** What the two evolutionary methods share: designs as genes, their box, and the engine. */
@Internal
@NullMarked
package io.certifront.evolution.breeding;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
