"""The data of a received report against its recomputation."""

import math
from collections.abc import Iterator
from typing import Any

from satshare import __version__, catalogue
from satshare.documents.record import Record, too_large
from satshare.methods.comparison import Correction
from satshare.methods.fields import Study
from satshare.methods.frames import Row, as_rows
from satshare.verify import Outcome

TOLERANCE = 1e-6  # relative, or absolute for values under 1
RESULT_WORDS = {"verdict", "status", "clause", "name", "system", "strongest_satellite"}  # never mere wording


def compare_data(
    theirs: Record, tables: dict[str, list[Row]], checks: list[Row], parameters: Study, outcome: Outcome
) -> None:
    """Every value that the report holds. One of another version may lack tables, columns and checks of ours."""
    version = theirs["provenance"]["satshare"]
    since = [c for c in catalogue.corrections(theirs["provenance"]["id"]) if c.follows(version)]
    inputs = {source["parameter"] for source in theirs["provenance"]["input_tables"]}
    inputs |= {name for name, value in theirs["parameters"].items() if value}
    computed = tables | {"checks": checks}
    stated = theirs["tables"] | {"checks": theirs["checks"]}
    if version != __version__:
        computed["checks"] = _checks_of_that_version(theirs["checks"], checks)
    for name in computed | stated:
        if name in stated and stated[name] is None and name in too_large(theirs):
            outcome.remarks.append(f"The table {name} is not embedded, so only its printed rows were compared.")
        elif name in stated or name in inputs or version == __version__:
            rows, corrections = stated.get(name) or [], [c for c in since if name in c.tables]
            outcome.values += sum(map(len, rows))
            found = list(_differences(name, rows, computed.get(name, []), version, outcome))
            if found and (replaced := _still_follows(name, rows, corrections, parameters, version)):
                outcome.remarks += [f"The table {name} follows from its inputs, but has been replaced: {replaced}"]
                outcome.remarks += found
            elif found:
                outcome.differences += found
                outcome.corrections += [str(c) for c in corrections if str(c) not in outcome.corrections]


def _checks_of_that_version(theirs: list[Row], ours: list[Row]) -> list[Row]:
    """Ours in the report's order. A check that has been renamed is found by its computed value."""
    by_item = {check["item"]: check for check in ours}

    def partner(check: Row) -> Row:
        renamed = (other for other in ours if same(check.get("computed"), other["computed"]))
        return by_item.get(check.get("item")) or next(renamed, {})

    return [partner(check) for check in theirs] or ours


def _still_follows(name: str, rows: list[Row], corrections: list[Correction], p: Study, version: str) -> str:
    """The correction that replaced a table whose own numbers were, and are, right; or nothing."""
    for correction in corrections:
        if correction.as_before and not any(
            _differences(name, rows, as_rows(correction.as_before(p)), version, Outcome())
        ):
            return str(correction)
    return ""


def _differences(name: str, theirs: list[Row], ours: list[Row], version: str, outcome: Outcome) -> Iterator[str]:
    if len(theirs) != len(ours):
        yield f"data, {name}: the report has {len(theirs)} rows, the recomputation {len(ours)}"
    reworded = set()
    for number, (their_row, our_row) in enumerate(zip(theirs, ours), 1):
        for column in our_row | their_row if version == __version__ else their_row:
            stated, computed = their_row.get(column, "nothing"), our_row.get(column, "nothing")
            if same(stated, computed):
                continue
            line = f"data, {name}, row {number}, {column}: the report has {stated!r}, recomputed {computed!r}"
            if version == __version__ or column not in our_row or not _is_wording(column, stated, computed):
                yield line
            elif (column, stated, computed) not in reworded:
                reworded.add((column, stated, computed))
                outcome.remarks.append(f"Worded differently: {line}")


def _is_wording(column: str, stated: Any, computed: Any) -> bool:
    """A phrase, such as a note or a label. A single word is a name that programs rely on."""
    if column in RESULT_WORDS or not (isinstance(stated, str) and isinstance(computed, str)):
        return False
    return " " in stated or " " in computed


def same(stated: Any, computed: Any) -> bool:
    if {type(stated), type(computed)} <= {int, float}:
        return math.isclose(stated, computed, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    if stated is None and computed == "":  # a workbook's empty cell is either
        return True
    return type(stated) is type(computed) and stated == computed
