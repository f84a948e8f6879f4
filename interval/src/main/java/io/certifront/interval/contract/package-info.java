/** Contractors: rules that narrow a box without losing anything that the proof needs. */
@Internal
@NullMarked
package io.certifront.interval.contract;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
