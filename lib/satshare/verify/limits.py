"""The record of a received report: its shape, and how much it may hold."""

import json
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from satshare import __version__
from satshare.documents.record import FORMAT, Record
from satshare.inputs import Refusal
from satshare.inputs.tables import Source
from satshare.methods.fields import MOST_ROWS

MOST_MB, MOST_DOCUMENT_MB = 120, 50
MOST_GROUPS, MOST_COLUMNS = 250_000, 80  # objects and lists in the data; values in each of them
MOST_VALUES = 6_000_000
# In a page or a Word file:
MOST_TABLES, MOST_PARAGRAPHS, MOST_CELLS, MOST_CHARACTERS = 300, 20_000, 50_000, 3_000_000
MOST_TAGS, MOST_PAGE_TAGS, MOST_DEPTH = 1_000_000, 200_000, 64

Texts = Annotated[list[str], Field(max_length=MOST_PARAGRAPHS, fail_fast=True)]


class _Shape(BaseModel):
    model_config = ConfigDict(strict=True, defer_build=True)


class _Provenance(_Shape):
    id: str
    recommendation: str
    satshare: str = Field(max_length=40)
    libraries: dict[str, str] = Field(min_length=1, max_length=50)
    input_tables: list[dict[str, Any]] = Field(max_length=10)


class _Printed(_Shape):
    tables: list[list[Any]] = Field(max_length=MOST_TABLES)
    findings: Texts
    sentences: Texts
    prose: Texts
    sha256: str


class _Format1(_Shape):
    format: Literal[1]
    parameters: dict[str, Any] = Field(max_length=200)
    tables: dict[str, Any] = Field(max_length=MOST_TABLES)
    checks: list[Any]
    provenance: _Provenance
    findings: Texts = []
    printed: _Printed = Field(default_factory=_Printed.model_construct)  # in documents only


def refuse_above(count: int, most: int, what: str, name: str) -> None:
    if count > most:
        raise Refusal(f"{name}: holds {count} {what}, and a report may hold {most}")


def refuse_unwieldy(root: Any, name: str, table: str, cell: str, paragraphs: list[str]) -> None:
    """A document's tree, by the names of its elements. Each cell of a Word table holds a paragraph."""
    if root.xpath(f"boolean({'/*' * (MOST_DEPTH + 1)})"):
        raise Refusal(f"{name}: is nested more than {MOST_DEPTH} levels deep, and a report may not be")
    tables, cells, texts = (sum(1 for _ in root.iter(*tags)) for tags in ([table], [cell], paragraphs))
    refuse_above(tables, MOST_TABLES, "tables", name)
    refuse_above(cells, MOST_CELLS, "table cells", name)
    refuse_above(texts - cells, MOST_PARAGRAPHS, "paragraphs", name)


def parse(text: str, name: str) -> Record:
    """Its size is judged before it is parsed, by counting the signs that part its values."""
    refuse_above(text.count("{") + text.count("["), MOST_GROUPS, "rows and lists", name)
    refuse_above(text.count(","), min(100_000 + MOST_COLUMNS * text.count("{"), MOST_VALUES), "values", name)
    try:
        record = json.loads(text, parse_constant=_no_constant, parse_int=_small_int, object_pairs_hook=_unique)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{name}: its data is not valid JSON ({error})") from None
    stated = record.get("format") if isinstance(record, dict) else None
    if isinstance(stated, int) and stated > FORMAT:
        raise Refusal(
            f"{name}: is in format {stated}, and satshare {__version__} reads up to format {FORMAT}; install"
            " a newer satshare"
        )
    try:
        _Format1.model_validate(record)
        sources_in(record)
        printed = Annotated[list[Texts], Field(min_length=1, fail_fast=True)]
        tables = json.dumps(record.get("printed", {}).get("tables", []))
        TypeAdapter(Annotated[list[tuple[str, printed]], Field(fail_fast=True)]).validate_json(tables)
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(map(str, first["loc"]))
        raise Refusal(f"{name}: is not a satshare report of format 1 ({place}: {first['msg']})") from None
    for title, rows in [*record["tables"].items(), ("checks", record["checks"])]:
        if rows is not None and not (isinstance(rows, list) and len(rows) <= MOST_ROWS and all(map(_is_row, rows))):
            raise Refusal(
                f"{name}: is not a satshare report of format 1 ({title} is not up to {MOST_ROWS} rows of values)"
            )
    return record


def sources_in(record: Record) -> list[Source]:
    return TypeAdapter(list[Source]).validate_json(json.dumps(record["provenance"]["input_tables"]), strict=True)


def _is_row(row: Any) -> bool:
    return isinstance(row, dict) and len(row) <= MOST_COLUMNS and not {list, dict} & set(map(type, row.values()))


def _no_constant(constant: str) -> None:
    raise ValueError(f"{constant} is not a JSON number")


def _small_int(digits: str) -> int:
    if len(digits) > 20:
        raise ValueError("a whole number has more than 20 digits")
    return int(digits)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(found := dict(pairs)) < len(pairs):
        raise ValueError("a name is repeated within one object")
    return found
