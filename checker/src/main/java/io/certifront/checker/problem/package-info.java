/** The problem of a certificate: its nodes, objectives and constraints, and their text. */
@NullMarked
package io.certifront.checker.problem;

import org.jspecify.annotations.NullMarked;
