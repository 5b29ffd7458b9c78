"""What a cell's format adds to its value, such as °W or a unit. That is part of what the cell means."""

import operator
import re
from functools import cache
from typing import Any

from satshare.inputs.positions import is_compass
from satshare.inputs.sheets import Run, Unreadable

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^]]*]|General|[Ee][-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+\.?\d*)]")
_COMPARE = dict(
    zip(["<", "<=", "=", "<>", ">=", ">"], (getattr(operator, o) for o in ("lt", "le", "eq", "ne", "ge", "gt")))
)
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
NUMBER = "\0"  # stands for the digits in a section's text


def text_of(runs: list[Run]) -> str:
    """Without what is struck through, unless that is all there is."""
    kept, text = [run for run in runs if not run.struck], ""
    for run in kept if any(run.text.strip() for run in kept) else runs:
        text += _raised(run.text, text) if run.raised else run.text
    return text


def _raised(text: str, before: str) -> str:
    """Superscript text, so that a degree sign or a footnote mark cannot pass for part of a number."""
    if not re.fullmatch(r"[-+−\d.,° ]+", before) or any(map(str.isdigit, text)):
        return text.translate(_RAISED)
    return "°" if text in ("o", "O") else text if text.strip() in ("", "°") else f"^{text}"


def with_words(value: float, shown: str) -> Any:
    """A number, and the text that shows it with NUMBER for its digits."""
    before, *between, after = shown.split(NUMBER) if NUMBER in shown else (shown, "")
    if "".join(between).strip(" .,'/") or (re.search("[-−]", before) and value > 0):
        return Unreadable(f"holds {value}, which its format shows as another number; format it as a plain number")
    words = f"{before} {after}".strip("()-−+ ")
    if "%" in words:
        return f"{value:.15g}%"
    if not any(character.isalpha() for character in words):
        return value
    if value < 0 and is_compass(words) and not re.search("[-−]", before):
        value = -value  # the word stands for the minus sign
    return f"{value} {words}"


def formatted(value: Any, code: str) -> Any:
    """A value under an Excel number format."""
    sections = _sections(code)
    if isinstance(value, str):
        own = [section for section in sections if "@" in section]
        return "".join(value if token == "@" else _literal(token) for token in own[0]) if own else value
    if type(value) not in (int, float) or code in ("General", "@"):
        return value
    section, signed = _section_for(value, [s for s in sections if "@" not in s] or [["0"]])
    plain = "".join(token for token in section if len(token) == 1)
    if re.fullmatch("00+", "".join(section)) and value == int(value) and value >= 0:
        return str(int(value)).zfill(len(section))
    shown = ("-" if signed and value < 0 else "") + "".join(
        NUMBER if _is_digit(token) else _literal(token) for token in section
    )
    if "%" in plain:
        value *= 100
    if thousands := re.search(r"[0#?](,+)[^0#?]*$", plain):
        if not any(character.isalpha() for character in shown):
            return Unreadable(f"holds {value}, which its format shows in thousands; format it as a plain number")
        value /= 1000 ** len(thousands[1])
    return with_words(value, shown)


def adds_words(code: str) -> bool:
    return any(not isinstance(formatted(value, code), float) for value in (-1.5, 1.5))


@cache
def _sections(code: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def _section_for(value: float, sections: list[list[str]]) -> tuple[list[str], bool]:
    """The section that shows a value, and whether Excel puts a minus sign before it."""
    usual = {1: [], 2: [(">=", "0")]}.get(len(sections), [(">", "0"), ("<", "0")])
    for_negatives = False
    for i, section in enumerate(sections):
        own = _CONDITION.search("".join(section))
        if not (own or i < len(usual)):
            return section, not for_negatives
        relation, bound = own.groups() if own else usual[i]
        if _COMPARE[relation](value, float(bound)):
            return section, not (relation in ("<", "<=") and float(bound) <= 0)
        for_negatives = relation in (">", ">=") and float(bound) <= 0  # all that is left
    return ["0"], True


def _is_digit(token: str) -> bool:
    return token in "0#?" or token.lower() in ("general", "e+", "e-")


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency sign, which may be any word
        return token[2:-1].partition("-")[0]
    if len(token) > 1 and token[0] in "[_*":
        return ""
    return token[1:].removesuffix('"') if token[0] in '"\\' else token.strip(",.")
