from hypothesis import example, given
from hypothesis import strategies as st

from satshare.documents import excel

AWKWARD = ["", " a", "a ", "a\nb", "_x0041_", "<r>x</r>", "R&D <1> \"2\" '3'", "=1+1", "§1\xa0中星", "a" * 40_000]
CELLS = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(-(10**18), 10**18),
    st.floats(allow_nan=False, allow_infinity=False),
    st.sampled_from(AWKWARD),
    st.text(st.characters(exclude_categories=["Cs"]), max_size=5),
)


@given(st.lists(st.lists(CELLS, max_size=4), max_size=6))
@example([[1.5, text, None, True] for text in AWKWARD] + [[], [None] * 30 + [0]])
def test_a_long_sheet_has_the_bytes_that_xlsxwriter_itself_would_write(lines):
    files = []
    for sheet_class in excel._LongSheet, excel._Sheet:
        book = excel._Book(long=True)
        book.sheet_class = sheet_class
        book.sheet("name", "Title", {"a": "dB", "b": ""}, lines)
        files.append(book.saved())
    assert files[0] == files[1]
