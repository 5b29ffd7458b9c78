"""Five ITU-R Recommendations on satellite spectrum sharing, as notebooks that become reports."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from satshare.result import Result

__version__ = "1.2.0"


class Failure(Exception):
    """A run that could not finish, for a cause other than its input."""


def compute(report_id: str, /, **parameters: Any) -> "Result":
    """The tables, checks and findings of one study. A table of cases is a path, a DataFrame or a list of mappings.

    Parameters are checked as on the command line; `satshare.inputs.Refusal` lists every fault.
    """
    from satshare.result import computed  # late, so that the command line starts quickly

    return computed(report_id, parameters)


def read(report: Any) -> "Result":
    """What a .html, .docx, .xlsx or .json report states. Nothing is recomputed; `satshare verify` does that."""
    from satshare.result import received

    return received(report)
