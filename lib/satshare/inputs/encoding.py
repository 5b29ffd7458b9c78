"""From bytes to text. A Windows code page is not marked in a file, so it is judged by the words it gives."""

import codecs
import re
import unicodedata

from satshare.inputs import Refusal

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = {"cp1252": "Western", "cp1251": "Cyrillic", "gb18030": "Chinese", "cp949": "Korean"}
AS_BROWSERS_READ = {"iso8859-1": "cp1252", "gb2312": "gb18030", "euc_kr": "cp949"}
USUAL_SIGNS = "°º–—‘’“”„«»…•·±²µ§€№©®™×\xa0\xad"
# In capitals, in ordinary case, or a unit such as ГГц or дБВт.
CYRILLIC_WORD = r"[А-ЯЁІЇЄҐЎ]+|[А-ЯЁІЇЄҐЎ]?[а-яёіїєґў]+(?:[А-Я][а-я]{2,})*|[кМГ]Гц|дБ(?:Вт|и|м)?"
# Accented letters alone or in a long run, or an accented capital inside a word.
UNLIKE_WESTERN = r"^[^A-Za-z]{2,}$|[^A-Za-z]{4}|[a-z][À-ÞŽŠŒŸ]|.[À-ÞŽŠŒŸ][a-z]"
ADVICE = "save it as UTF-8 (in Excel: CSV UTF-8, or .xlsx)"


def decode(data: bytes, name: str) -> tuple[str, str]:
    """The text of a file, with Unix line ends, and the name of its encoding."""
    if data.startswith(b"%PDF"):
        raise Refusal(f"{name}: is a PDF, which is not read; save its table as .xlsx or CSV")
    encoding = _encoding(data, name)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise Refusal(f"{name}, line {line}: is not valid {encoding}, which the file starts as; {ADVICE}") from None
    if "\0" in text:
        raise Refusal(f"{name}: is not a text file")
    return re.sub(r"\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a")), encoding.removesuffix("-sig")


def _encoding(data: bytes, name: str) -> str:
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) / 4:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        return "utf-8" if 0 in data else _declared(data) or _code_page(data, name)
    return "utf-8"


def _declared(data: bytes) -> str:
    """The code page that a web page or an XML file names."""
    named = re.search(rb"<(?:meta[^>]*charset|\?xml[^>]*encoding)=[\"']?([\w-]+)", data[:2000], re.IGNORECASE)
    if not named or not data.lstrip().startswith(b"<"):
        return ""
    try:
        encoding = codecs.lookup(named[1].decode()).name
        encoding = AS_BROWSERS_READ.get(encoding, encoding)
        return encoding if "<" in data.decode(encoding) else ""
    except (LookupError, ValueError):
        return ""


def _code_page(data: bytes, name: str) -> str:
    readings = {}
    for encoding in CODE_PAGES:
        try:
            words = re.findall(r"[A-Za-z\x80-\U0010ffff]+", data.decode(encoding))
        except UnicodeDecodeError:
            continue
        readings[encoding] = [word for word in dict.fromkeys(words) if not word.isascii()][:2000]
    odd = {encoding: sum(_odd(word, encoding) for word in words) / len(words) for encoding, words in readings.items()}
    likely = [encoding for encoding in odd if odd[encoding] <= min(*odd.values(), 0.25)]
    if "cp949" in likely and _surely_korean(readings["cp949"]):
        return "cp949"
    if likely and all(readings[encoding] == readings[likely[0]] for encoding in likely):
        return likely[0]
    line = re.split(rb"[\x80-\xff]", data, maxsplit=1)[0].count(b"\n") + 1
    options = " or ".join(f"{CODE_PAGES[encoding]} ({readings[encoding][0][:20]})" for encoding in likely)
    cause = f"could be {options}" if likely else "is not Unicode, and its code page could not be told from its words"
    raise Refusal(f"{name}, line {line}: the encoding {cause}; {ADVICE}")


def _rare(syllable: str) -> bool:
    """Whether a Korean syllable has a doubled first letter, an unusual vowel or an unusual last letter."""
    first, vowel, last = (
        (ord(syllable) - 0xAC00) // 588,
        (ord(syllable) - 0xAC00) // 28 % 21,
        (ord(syllable) - 0xAC00) % 28,
    )
    return first in (1, 4, 8, 10, 13) or vowel in (3, 10, 15) or last not in (0, 1, 4, 8, 16, 17, 21)


def _surely_korean(words: list[str]) -> bool:
    """Every Korean text also reads as common Chinese characters, but much Chinese cannot pass for Korean by chance."""
    syllables = {c for word in words for c in word if "가" <= c <= "힣"}
    return len(syllables) >= 8 and sum(map(_rare, syllables)) <= len(syllables) / 8


def _odd(word: str, encoding: str) -> bool:
    """Whether a word is unlike anything that a writer of this code page would type."""
    if encoding == "cp949":
        syllables = [c for c in word if "가" <= c <= "힣"]
        standard = all(len(c.encode("euc-kr")) == 2 for c in syllables)  # among the 2 350 of the first Korean code
        foreign = any(not (c.isascii() or c in syllables or c in USUAL_SIGNS) for c in word)
        inside = re.search(r"[a-z][가-힣]+[a-z]", word)
        return foreign or not standard or bool(inside) or sum(map(_rare, syllables)) > len(syllables) / 2
    if encoding == "gb18030":
        hanzi = [c.encode("gb2312", "replace") for c in word if unicodedata.category(c) == "Lo"]
        rare = sum(not b"\xb0" <= code < b"\xd8" for code in hanzi)  # outside the 3 755 common characters
        unknown = any(c.encode("gb2312", "replace") == b"?" for c in word if c not in USUAL_SIGNS)
        return unknown or rare > len(hanzi) / 2 or bool(re.search(r"[a-z][\u4e00-\u9fff]+[a-z]", word))
    if re.search(r"[°º·±²µ§×][^\x00-\x7f\xa0]|[^\x00-\x7f\xa0][°º·±²µ§×«]", word):
        return True  # such a sign beside an accented or Cyrillic letter is how Chinese looks here
    parts = [part for part in re.split(f"[{USUAL_SIGNS}]", word) if not part.isascii()]
    if encoding == "cp1251":
        return not all(re.fullmatch(CYRILLIC_WORD, part) for part in parts)
    return not all(part.isalpha() and not re.search(UNLIKE_WESTERN, part) for part in parts)
