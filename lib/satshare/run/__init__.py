"""Running the notebooks through papermill."""

GC_THRESHOLD = 100_000  # at Python's own, the collector walks a long table's rows again and again
