/**
 * Certified continuation, in three packages.
 *
 * <ul>
 *   <li>{@code parcont} follows the curve of any system of equations, and knows no problem.
 *   <li>{@code trace} gives it the system of the {@code trace} command.
 *   <li>{@code pareto} gives it the Fritz John systems of a front.
 * </ul>
 *
 * <p>The last two use the first, and never each other. This package holds what they share.
 */
@Internal
@NullMarked
package io.certifront.interval.continuation;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
