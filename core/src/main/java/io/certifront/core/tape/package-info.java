/**
 * Flat programs compiled from a graph, and their interpreters. An interpreter belongs to one
 * thread.
 */
@Internal
@NullMarked
package io.certifront.core.tape;

import io.certifront.core.api.Internal;
import org.jspecify.annotations.NullMarked;
