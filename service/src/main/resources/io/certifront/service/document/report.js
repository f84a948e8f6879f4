// The report of a solve, as a file of its own.

drawResult(data);
