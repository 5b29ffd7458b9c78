"""Running the notebooks through papermill."""

GC_THRESHOLD = 100_000  # at Python's own, looking for garbage takes a fifth of the time that a long table needs
