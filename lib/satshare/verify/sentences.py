"""The text of a received report, against the copy that it carries."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from satshare.verify import Outcome
from satshare.verify.numbers import NUMBER
from satshare.verify.received import Received, tidy

# What a word processor may put for the number of a table, a figure or an equation: 3, A1-2, IV, or its complaint.
LABEL = r"(?:[A-Z]?[-.]?\d+(?:[-.]\d+)*|[IVXL]+\b|[A-Z]\b|Error[!:] Reference source not found\.?)"
CAPTION = re.compile(rf"(?i:TABLE|FIGURE) {LABEL}(?:$|[:.]? (?:- )?)|\({LABEL}\)$")
REFERENCE = re.compile(
    r"(?P<theirs>\b(?:RR|[A-Z]{1,3}\.\d+) )?"
    rf"(?:\b(?:Table|Figure) {LABEL}|(?:\b[Ee]quations? |\b[Ee]qs?\. |^)\({LABEL}\)(?:(?:,| and| to| or) \({LABEL}\))*)"
)
COUNT = re.compile(rf"{NUMBER.pattern}|\b(?i:none|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)\b")
AUTHORS_OWN = ("title", "introduction", "proposal")  # parameters
LEAST_WORDS = 5  # an author may well write a shorter sentence that is also ours
MOST_REWORDED = 500  # more sentences with numbers than a report has; it bounds the search for each one's new form


def unnumbered(text: str) -> str:
    """Without the numbers of the report's own tables, figures and equations. "BO.1697 Table 2" keeps its number."""
    return REFERENCE.sub(lambda found: found[0] if found["theirs"] else f"{found[0][0]}…", text)


def uncaptioned(text: str) -> str:
    """A title may be joined to its "Table 3"."""
    caption = CAPTION.match(text)
    return text[caption.end() :] if caption else text


def compare_text(received: Received, in_tables: list[str], outcome: Outcome) -> None:
    """The findings must stand whole, and no sentence may have other numbers. Other edits are only pointed out."""
    copy: dict[str, Any] = received.record["printed"]
    findings, sentences = [tidy(text) for text in copy["findings"]], [tidy(text) for text in copy["sentences"]]
    written = {_plain(text): text for text in findings + sentences}
    headings = {_letters(text) for text in copy["prose"]}
    missing, added = Counter(map(_plain, findings + sentences)), []
    for text in received.paragraphs:
        forms = [form for form in (_plain(text), _plain(uncaptioned(text))) if form in written]
        if forms:
            missing[forms[0]] -= 1
        elif uncaptioned(text) and _letters(text) not in headings:
            added.append(text)
    added += received.notes
    removed = [written[form] for form in +missing]

    typed = "\n".join(str(received.record["parameters"].get(name) or "") for name in AUTHORS_OWN)
    own = set(map(_letters, typed.splitlines()))
    results = findings + [text for text in sentences if _letters(text) not in own]
    changed = list(_other_numbers(results, received.paragraphs, added + in_tables))
    repeated = {COUNT.sub("#", form): written[form] for form in -missing}  # one of ours in the place of its like
    changed += [(repeated[like], written[form]) for form in +missing if (like := COUNT.sub("#", form)) in repeated]
    outcome.differences += [f"text: the report says {new!r}, satshare wrote {old!r}" for new, old in changed]
    told = {sentence for pair in changed for sentence in pair}
    for text in added:
        if told.isdisjoint(_sentences([text]).values()):
            outcome.remarks.append(f"Not written by satshare, and not checked: {text!r}")
    for text in removed:
        if not told.isdisjoint(_sentences([text]).values()):
            continue
        if text in findings:
            outcome.differences.append(f"text: this finding was removed or reworded: {text!r}")
        else:
            outcome.remarks.append(f"Removed or reworded: {text!r}")


def _other_numbers(written: list[str], seen: list[str], added: list[str]) -> Iterator[tuple[str, str]]:
    """Each added sentence that is one of ours with another number, and ours."""
    ours, standing = _sentences(written), _sentences(seen)
    by_wording = {COUNT.sub("#", form): form for form in sorted(ours, key=lambda form: form not in standing)}
    gone = [form for form in ours if form not in standing and NUMBER.search(form)]
    parts = {form: _words_and_numbers(form) for form in gone[:MOST_REWORDED]}
    for form, sentence in _sentences(added).items():
        if form in ours:
            continue
        same = by_wording.get(COUNT.sub("#", form))
        if same and (same not in standing or len(form.split()) >= LEAST_WORDS):
            yield sentence, ours[same]
            continue
        words, numbers = _words_and_numbers(form)
        if not numbers or len(words) < LEAST_WORDS:
            continue
        for old, (old_words, old_numbers) in parts.items():
            reworded = len(words & old_words) >= 0.7 * len(words | old_words)
            if reworded and numbers - old_numbers and old_numbers - numbers:
                yield sentence, ours[old]
                break


def _sentences(paragraphs: Iterable[str]) -> dict[str, str]:
    """By their plain form."""
    return {_plain(one): one for text in paragraphs for one in re.split(r"(?<=[.?!]) (?=[A-Z])", text)}


def _words_and_numbers(sentence: str) -> tuple[set[str], Counter[str]]:
    return set(re.findall(r"[^\W\d]+", sentence.lower())), Counter(NUMBER.findall(sentence))


def _plain(text: str) -> str:
    """The dash of a list item goes when the list is restyled."""
    return unnumbered(re.sub(r"^[-•] (?!\d)", "", text))


def _letters(text: str) -> str:
    """A heading without its spaces and punctuation, which each format sets differently."""
    return re.sub(r"[\W_]", "", text)
