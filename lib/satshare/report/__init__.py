"""Showing results in a notebook, running it, and writing it as documents. No Recommendation is known here."""

from typing import Any

# One piece of a report: a heading, a paragraph, a table, a figure, or the data behind a table.
# A notebook keeps each in the metadata of an output, from where the documents are written.
Block = dict[str, Any]


class Failure(Exception):
    """A run that could not finish, for a cause other than its input."""
