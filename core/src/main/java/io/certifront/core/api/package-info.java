/** Problems and results: with {@code io.certifront.cooperation.api}, the whole public API. */
@NullMarked
package io.certifront.core.api;

import org.jspecify.annotations.NullMarked;
