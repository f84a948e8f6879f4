package io.certifront.service.daemon.jobs;

import java.util.List;
import java.util.Map;

/**
 * What a user sent, and what the daemon made of it.
 *
 * @param settings the options in force, within the daemon's caps
 * @param notes the reader's warnings, and a sentence on each option that a cap has cut
 * @param hasCertificate whether the job has ended with a certificate
 */
public record SubmissionView(
    String problem,
    Map<String, String> query,
    Map<String, Object> settings,
    List<String> notes,
    boolean hasCertificate) {}
