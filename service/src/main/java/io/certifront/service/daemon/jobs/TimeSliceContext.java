package io.certifront.service.daemon.jobs;

import io.certifront.service.daemon.store.JobFiles;
import io.certifront.service.daemon.store.JobTable;

/** What all turns work with. */
record TimeSliceContext(
    SchedulingPolicy policy,
    Launcher launcher,
    JobRegistry ledger,
    JobTable table,
    JobFiles files) {}
