"""Running the notebooks through papermill."""
