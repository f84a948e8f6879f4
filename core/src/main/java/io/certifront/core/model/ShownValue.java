package io.certifront.core.model;

/** An expression that is reported for each design, and restricts nothing. */
public record ShownValue(String name, int node) {}
