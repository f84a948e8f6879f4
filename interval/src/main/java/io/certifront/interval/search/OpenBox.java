package io.certifront.interval.search;

import io.certifront.interval.contract.Region;

/**
 * A box that holds the gap open.
 *
 * @param stuck whether it is too small to split
 */
public record OpenBox(Region region, boolean stuck) {}
