package io.certifront.core.api;

/** The reals from {@code low} to {@code high}, both included. */
public record Range(double low, double high) {}
