package io.certifront.service.daemon.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is settled about a job when it is accepted.
 *
 * @param parent the job that this one refines
 */
public record JobMetadata(
    String id,
    String name,
    Instant submitted,
    int threads,
    boolean deterministic,
    @Nullable String parent) {}
