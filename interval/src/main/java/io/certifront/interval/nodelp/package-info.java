/**
 * One worker's sparse linear program over the extended formulation. It is kept from node to node,
 * with the bounds of its columns and its cuts.
 */
@Internal
@NullMarked
package io.certifront.interval.nodelp;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
