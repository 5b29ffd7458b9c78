"""The tables of a received report: which are ours, whether they stand as written, and which are the author's."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest

from satshare.verify import Outcome
from satshare.verify.received import Seen
from satshare.verify.sentences import CAPTION, uncaptioned, unnumbered
from satshare.verify.word_text import Table

GLOSSARY = "Abbreviations"  # the one table of ours that holds no result, and that an author may keep up
HEADER_FIELD = re.compile(r"(Source|Document|Subject|Date):")

Titled = tuple[str, Table]
Line = dict[tuple[str, int], str]  # the cells of a row, by heading and by which of the columns with that heading


def compare_tables(seen: list[Seen], written: list[Titled], outcome: Outcome) -> list[Seen]:
    """Ours are found by title, so they may be moved, and must match to the letter. Returns the others."""
    by_title: dict[str, list[Table]] = {}
    for title, table in written:
        by_title.setdefault(unnumbered(title), []).append(table)
    found: Counter[str] = Counter()
    others = []
    for one in seen:
        title = _our_title(one, by_title)
        if not title:
            others.append(one)
            continue
        faults = min((list(unlike(title, one.cells, table)) for table in by_title[title]), key=len)
        if faults and title == GLOSSARY:
            others.append(one)
            continue
        found[title] += 1
        for place, shown, printed in faults:
            outcome.differences.append(f"{place}: the report shows {shown!r}, satshare wrote {printed!r}")
    for title, tables in by_title.items():
        if found[title] < len(tables) and title != GLOSSARY:
            outcome.differences.append(f"table “{title}”: is missing from the report, or has another title")
    point_out(others, [table for table in written if table[0] != GLOSSARY], outcome)
    return others


def _our_title(seen: Seen, by_title: dict[str, list[Table]]) -> str:
    """It stands just above the table; or further up, if the table has our headings."""
    for distance, text in enumerate(reversed(seen.above)):
        for title in unnumbered(text), unnumbered(uncaptioned(text)):
            if any(distance == 0 or table[0] == seen.cells[0] for table in by_title.get(title, [])):
                return title
    return ""


def point_out(others: list[Seen], ours: list[Titled], outcome: Outcome) -> None:
    """A table that is not ours is named as unchecked. If it is a copy of one of ours, it must agree with it."""
    lines, names = [(title, _lines(table)) for title, table in ours], []
    for other in others:
        outcome.cells -= sum(map(len, other.cells))
        texts = [cell for row in other.cells for cell in row if cell]
        if all(map(CAPTION.fullmatch, texts)) or (len(texts) <= 4 and all(map(HEADER_FIELD.match, texts))):
            continue  # it sets out an equation, or is the header block
        names.append(f"the one that starts with {texts[0][:60]!r}")
        theirs = _lines(other.cells)
        copied = {title: _unmatched(theirs, rows) for title, rows in lines if _is_copy(theirs, rows)}
        if copied and all(copied.values()):  # several of ours may have the same headings
            title = min(copied, key=lambda title: len(copied[title]))
            row = " | ".join(copied[title][0].values())
            outcome.differences.append(f"table “{title}”: a copy of it has a row that satshare did not write: {row!r}")
    if names:  # first, as a long list of remarks is cut short
        outcome.remarks.insert(0, f"Tables not written by satshare, and not checked: {'; '.join(names)}.")


def _is_copy(theirs: list[Line], ours: list[Line]) -> bool:
    """Most of its headings are ours, and so are most of its rows' names or most of its cells."""
    if not theirs or not ours:
        return False
    shared = [column for column in theirs[0] if column in ours[0]]
    if len(shared) < 2 or 2 * len(shared) <= len(theirs[0]):
        return False
    known = {cell for line in ours for cell in line.items()}
    matches = [sum((column, line[column]) in known for line in theirs) for column in shared]
    return 2 * matches[0] > len(theirs) or 2 * sum(matches) > len(theirs) * len(shared)


def _unmatched(theirs: list[Line], ours: list[Line]) -> list[Line]:
    shared = [column for column in theirs[0] if column in ours[0]]
    known = {tuple(line[column] for column in shared) for line in ours}
    return [line for line in theirs if tuple(line[column] for column in shared) not in known]


def _lines(table: Table) -> list[Line]:
    counts: Counter[str] = Counter()
    columns, grouped = [], _has_groups(table)
    for heading in table[1] if grouped else table[0]:
        counts[heading] += 1
        columns.append((heading, counts[heading]))
    body = table[2:] if grouped else table[1:]
    return [dict(zip(columns, map(unnumbered, row))) for row in body if len(row) == len(columns)]


def unlike(title: str, table: Table, expected: Table) -> Iterator[tuple[str, str, str]]:
    """The place of each cell that differs, and its two texts."""
    head = _head(expected)
    for number, (row, expected_row) in enumerate(zip_longest(table, expected, fillvalue=[""])):
        for heading, cell, expected_cell in zip_longest(head, row, expected_row, fillvalue=""):
            if cell != expected_cell and unnumbered(cell) != unnumbered(expected_cell):
                yield f"table “{title}”, row {number}, column “{heading}”", cell, expected_cell


def _has_groups(table: Table) -> bool:
    """A row of groups may stand above the headings. It is the shorter, or has no text above the first column."""
    return len(table) > 1 and (len(table[0]) != len(table[1]) or not any(table[0][:1]))


def _head(table: Table) -> list[str]:
    if not _has_groups(table):
        return table[0]
    first, second = table[:2]
    return second if len(first) < len(second) else [", ".join(filter(None, two)) for two in zip(first, second)]
