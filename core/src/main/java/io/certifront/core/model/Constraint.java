package io.certifront.core.model;

/** {@code node <= 0}, or {@code node = 0}. */
public record Constraint(String name, int node, boolean equality) {}
