package io.certifront.core.model;

import java.util.List;

/**
 * How a model with more variables stands for the one that was written. The new variables come last.
 * Each feasible design has exactly one feasible extension, where all functions keep their values.
 *
 * @param definitions for each new variable, the node that gives its value from the written ones
 */
public record Lifting(Model written, List<Integer> definitions) {}
