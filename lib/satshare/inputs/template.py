"""Writing parameters out, as a commented file for a user to edit."""

import textwrap
from contextlib import suppress
from typing import Any

import yaml
from pydantic import ValidationError

from satshare.methods.fields import Record, Spec, Study, specs


def parameter_file(model: type[Study], values: dict[str, Any], heading: str) -> str:
    blocks = [f"# {heading}\n# A name that is left out keeps the published example's value. null means empty.\n"]
    for name, spec in specs(model).items():
        comments = textwrap.wrap(described(spec), 98)
        if spec.is_table:
            comments += ["Columns (* must be given):"]
            for column, about in specs(spec.kind).items():
                fallback = spec.kind.model_fields[column].default
                default = (
                    f" Without this column: {fallback}." if not about.required and fallback not in (None, "") else ""
                )
                comments += textwrap.wrap(
                    f"  {column}{'*' if about.required else ''}: {described(about)}{default}",
                    98,
                    subsequent_indent="      ",
                )
        flow = None if (spec.many and not spec.is_table) or spec.kind is dict else False
        line = yaml.safe_dump(
            {name: _whole(values[name])},
            default_flow_style=flow if values[name] else False,
            allow_unicode=True,
            sort_keys=False,
            width=1000,
        )
        blocks.append("".join(f"# {comment}\n" for comment in comments) + line)
    return "\n".join(blocks)


def example_file(model: type[Study], report_id: str) -> str:
    return parameter_file(model, defaults(model), f"Parameters of {report_id}: the published example")


def as_typed(parameters: Study) -> dict[str, Any]:
    """The values, but empty again where they only follow from others, so that they still follow after a change."""
    model, values = type(parameters), dict(parameters)
    for name, default in defaults(model).items():
        if default is None and isinstance(values[name], float | int):
            with suppress(ValidationError):
                if model.model_validate(values | {name: None}) == parameters:
                    values[name] = None
    return values


def defaults(model: type[Study]) -> dict[str, Any]:
    """The published example, with what follows from other parameters left empty."""
    return {name: info.default for name, info in model.model_fields.items()}


def described(spec: Spec) -> str:
    clause = f" ({spec.clause})" if spec.clause else ""
    expected = f"a list, each {spec.expected}" if spec.many and not spec.is_table else spec.expected
    most = f" At most {spec.most} {'rows' if spec.is_table else 'entries'}." if spec.many else ""
    covered = f" The Recommendation covers {spec.covered}." if spec.covered else ""
    return f"{spec.meaning}{clause}: {expected}.{most}{covered}"


def _whole(value: Any) -> Any:
    """45 rather than 45.0, and no empty cells."""
    if isinstance(value, dict | Record):
        return {key: _whole(entry) for key, entry in dict(value).items() if entry is not None}
    if isinstance(value, list):
        return [_whole(entry) for entry in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
