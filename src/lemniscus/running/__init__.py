"""Running a spec: trials in batches, batches in worker processes, results to disk as they come."""
