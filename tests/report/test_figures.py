"""The axes of a figure."""

import pytest

from satshare.report import figures


@pytest.mark.parametrize(("low", "high", "expected"), [(5.9, 6.7, [6, 6.2, 6.4, 6.6]), (0.5, 20, [1, 10])])
def test_a_logarithmic_axis_has_marks_however_short_it_is(low, high, expected):
    ax = figures.new_axes("x", "y", log="y")
    ax.set_ylim(low, high)
    figures.render(ax.figure)
    assert [tick for tick in ax.get_yticks() if low <= tick <= high] == pytest.approx(expected)
