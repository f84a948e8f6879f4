package io.certifront.service.daemon.store;

/**
 * What a user sent. A job's problem and options are read from it again at each time slice.
 *
 * @param query the options, as a URL's query
 */
public record Submission(String problem, String query) {}
