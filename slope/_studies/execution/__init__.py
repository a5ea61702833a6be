"""Where the variants of a study run: in this process, in worker processes, or on a Dask cluster."""
