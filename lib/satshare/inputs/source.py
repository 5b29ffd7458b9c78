"""What a report says about a file that it read."""

from dataclasses import dataclass, field

from satshare.inputs import suggestions
from satshare.inputs.choice import Choice
from satshare.inputs.headings import Heading


@dataclass(frozen=True)
class Source:
    parameter: str
    name: str
    sha256: str
    rows: int
    read_as: str
    ignored_columns: list[str]
    choice: Choice = field(default_factory=Choice)
    notes: list[str] = field(default_factory=list)  # what we did unasked that could change the answer; for page 1
    remarks: list[str] = field(default_factory=list)  # how else the file was read; for the annex

    def account(self) -> list[str]:
        """For the annex."""
        unused = f"These columns of {self.name} were not used: {', '.join(self.ignored_columns)}."
        return [*self.remarks, unused] if self.ignored_columns else self.remarks

    def notices(self) -> list[str]:
        return [*self.notes, *self.account()]

    def advice(self) -> list[str]:
        """For whoever runs the study. A column under an unknown heading may have been meant to replace a default."""
        advice = []
        if self.ignored_columns:
            advice.append(
                f"{self.name}: if a column that was not used holds an input, rename it, or map it under columns."
            )
        angle = self.choice.columns.get("elevation_deg")
        if isinstance(angle, str) and suggestions.may_be_height(Heading(angle)):
            advice.append(f"{self.name}: {angle} is read as an angle. If it is a height, map it as height_m.")
        return advice
