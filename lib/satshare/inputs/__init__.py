"""Reading parameter files and case tables as people really save them."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

MOST_FAULTS = 500


class Refusal(Exception):
    """Input that cannot be used. Each fault names its place and its cause."""

    def __init__(self, *faults: str) -> None:
        self.faults = list(faults)
        more = [f"and {len(faults) - MOST_FAULTS} more faults"] if len(faults) > MOST_FAULTS else []
        super().__init__("\n".join([*faults[:MOST_FAULTS], *more]))

    def _render_traceback_(self) -> list[str]:
        """A notebook shows this in place of a traceback."""
        return ["The input was refused:", *str(self).splitlines()]


@dataclass(slots=True)
class Given:
    """A value as it was typed, and where. Lists and mappings hold Given values in turn."""

    value: Any
    place: str
    folder: Path | None = None  # what a path in it is relative to; None if no path may be opened
    decimal_mark: str = ""  # that of its file: "." or ",", "?" if in doubt, empty if the file has no say


def given(value: Any, place: str, folder: Path | None = None) -> Given:
    """Plain Python data that all comes from one place."""
    if hasattr(value, "tolist") or isinstance(value, range):  # of NumPy, or a column of pandas
        value = value.tolist() if hasattr(value, "tolist") else list(value)
    if isinstance(value, dict):
        value = {str(key): given(None if _is_gap(entry) else entry, place) for key, entry in value.items()}
    elif isinstance(value, list | tuple):
        value = [given(entry, f"{place}, entry {i}") for i, entry in enumerate(value, 1)]
    return Given(value, place, folder)


def _is_gap(value: Any) -> bool:
    """How pandas marks an empty cell."""
    return not isinstance(value, str | list | dict) and str(value) in ("nan", "<NA>", "NaT")


def read_bytes(path: Path, most_mb: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise Refusal(f"{path}: is not a file")
        with path.open("rb") as file:
            data = file.read(most_mb * 10**6 + 1)
    except FileNotFoundError:
        raise Refusal(f"{path}: there is no such file") from None
    except OSError as error:
        raise Refusal(f"{path}: cannot be read ({error.strerror}); if another program has it open, close it") from None
    if len(data) > most_mb * 10**6:
        raise Refusal(f"{path}: is larger than the limit of {most_mb} MB")
    return data
