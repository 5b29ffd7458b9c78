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
        print(*source.notices(), sep="\n")
    return found.parameters


def for_notebook(parameters: Study) -> dict[str, Any]:
    """What papermill passes in. A long table goes as JSON text, which a kernel reads far faster than Python."""
    return {
        name: json.dumps(value) if isinstance(value, list) and len(value) > 500 else value
        for name, value in parameters.model_dump().items()
    }


def _unpacked(model: type[Study], name: str, value: Any) -> Any:
    if isinstance(value, str) and value.startswith('[{"') and name in specs(model) and specs(model)[name].is_table:
        with suppress(ValueError):
            return json.loads(value)
    return value
