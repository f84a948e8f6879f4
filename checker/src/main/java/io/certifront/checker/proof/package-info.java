/** The state of a proof, and the rules that change it. */
@NullMarked
package io.certifront.checker.proof;

import org.jspecify.annotations.NullMarked;
