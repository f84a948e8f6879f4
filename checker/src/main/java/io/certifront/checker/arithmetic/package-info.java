/**
 * Exact numbers, and intervals with outward rounding. Nothing here relies on the elementary
 * functions of {@link java.lang.Math}, only on the operations that IEEE 754 rounds correctly.
 */
@NullMarked
package io.certifront.checker.arithmetic;

import org.jspecify.annotations.NullMarked;
