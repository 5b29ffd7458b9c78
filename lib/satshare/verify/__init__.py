"""Reading a received report as data, recomputing it, and listing what differs. Nothing in it is run or opened."""

from dataclasses import dataclass, field


@dataclass
class Outcome:
    values: int = 0  # compared in the data
    cells: int = 0  # compared in the printed tables
    differences: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)  # made since the report's version, to what it holds
    remarks: list[str] = field(default_factory=list)
