"""The parameters of a running notebook, checked as strictly as those of a file."""

import ast
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from satshare.inputs import given
from satshare.inputs.parameters import S, check
from satshare.methods.fields import Study, specs


def checked(model: type[S], namespace: dict[str, Any]) -> S:
    """Check the notebook's variables. A table's path is relative to the working folder.

    papermill only warns of a misspelt name. So the names are also taken from the parameters cell that ran
    last: papermill's own, or the one that the user edited.
    """
    cells = [source for source in namespace.get("In", []) if source.startswith("# Parameters")]
    assigned = [
        n.id
        for n in ast.walk(ast.parse("".join(cells[-1:])))
        if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)
    ]
    names = [name for name in [*specs(model), *assigned] if name in namespace]
    values = {name: given(_unpacked(model, name, namespace[name]), "parameters cell", Path()) for name in names}
    found = check(model, values)
    for source in found.sources:
        for notice in source.notices():
            print(notice)
    return found.parameters


def for_notebook(parameters: Study) -> dict[str, Any]:
    """What papermill passes in. A long table goes as JSON text by columns, which a kernel reads far faster."""
    values = parameters.model_dump()
    for name, rows in values.items():
        if isinstance(rows, list) and len(rows) > 500:
            columns = {column: [row[column] for row in rows] for column in rows[0]}
            filled = {column: cells for column, cells in columns.items() if any(cell is not None for cell in cells)}
            values[name] = json.dumps(filled, separators=(",", ":"))
    return values


def _unpacked(model: type[Study], name: str, value: Any) -> Any:
    """Also the list of rows that a saved notebook of 1.0.0 has."""
    if (
        isinstance(value, str)
        and value.startswith(('[{"', '{"'))
        and name in specs(model)
        and specs(model)[name].is_table
    ):
        with suppress(ValueError, TypeError):
            found = json.loads(value)
            return found if isinstance(found, list) else [dict(zip(found, row)) for row in zip(*found.values())]
    return value
