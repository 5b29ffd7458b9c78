"""The parameters of a running notebook, checked as strictly as those of a file."""

import ast
from pathlib import Path
from typing import Any

from satshare.inputs import given
from satshare.inputs.parameters import S, check
from satshare.methods.fields import specs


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
    return check(model, {name: given(namespace[name], "parameters cell", Path()) for name in names}).parameters
