"""The parameters of a running notebook, checked as strictly as those of a file."""

import ast
import json
from contextlib import suppress
from pathlib import Path
from typing import Any

from satshare.inputs import Given, given
from satshare.inputs.parameters import S, Validated, check
from satshare.methods.fields import Study, specs

PLACE = "parameters cell"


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
    values = {name: _given(model, name, namespace[name]) for name in names}
    found = check(model, values)
    for source in found.sources:
        for notice in [*source.notices(), *source.advice()]:
            print(notice)
    return found.parameters


def for_notebook(parameters: Study) -> dict[str, Any]:
    """What papermill passes in. A long table goes as JSON text by columns, which a kernel reads far faster."""
    long = {name: rows for name, rows in parameters if isinstance(rows, list) and len(rows) > 500}
    values = parameters.model_copy(update=dict.fromkeys(long)).model_dump()
    for name, rows in long.items():
        columns = {column: [getattr(row, column) for row in rows] for column in vars(rows[0])}
        filled = {column: cells for column, cells in columns.items() if any(cell is not None for cell in cells)}
        values[name] = json.dumps(filled, separators=(",", ":"))
    return values


def _given(model: type[Study], name: str, value: Any) -> Given:
    """A long table is unpacked, as is the list of rows that a saved notebook of 1.0.0 has."""
    spec = specs(model).get(name)
    if spec and spec.is_table and isinstance(value, str) and value.startswith(('[{"', '{"')):
        with suppress(ValueError, TypeError):
            found = json.loads(value)
            value = found if isinstance(found, list) else [dict(zip(found, row)) for row in zip(*found.values())]
            # They were read once already. If one is faulty all the same, the usual checks say why.
            return Given(Validated(spec.kind.model_validate(row, strict=True) for row in value), PLACE)
    return given(value, PLACE, Path())
