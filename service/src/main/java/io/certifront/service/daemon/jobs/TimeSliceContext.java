package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.JobFiles;
import io.certifront.service.daemon.store.JobTable;

/** What all time slices work with. */
record TimeSliceContext(
    SchedulingPolicy policy,
    Launcher launcher,
    JobRegistry registry,
    JobTable table,
    JobFiles files) {}
