from pytest import approx

from satshare.methods.frames import as_rows, table_of
from satshare.methods.sf674 import checks, results
from satshare.methods.sf674.parameters import Parameters
from support import log


def test_the_status_of_every_row():
    found = as_rows(checks.check_table())
    assert "".join(row["status"][0] for row in found) == "rdd" + "rrr" + "rrrrr" + "iiii"
    assert [row["item"] for row in found[1:3]] == [
        "§2, horizon: share with 10 satellites (%)",
        "§2, horizon: share with 30 satellites (%)",
    ]
    assert "none gave" in found[1]["note"]
    # From an independent Monte Carlo calculation, ±0.02 points.
    assert [row["computed"] for row in found[:6]] == approx([0.45, 11.0, 27.7, 0.16, 8.82, 100], abs=0.03)

    tails = [row["tail_fdp_percent"] for row in results.exceedance(Parameters()).table]
    base, *others = results.alternatives(Parameters()).table
    equator, sixty, larger = (10 * log(row["median_fdp_percent"] / base["median_fdp_percent"]) for row in others)
    expected = [
        10 * log(tails[2] / tails[6]),
        equator,
        sixty,
        10 * log(others[1]["tail_fdp_percent"] / tails[3]),
        larger,
    ]
    assert [row["computed"] for row in found[6:11]] == approx(expected)
    assert found[11]["computed"] == approx(-10 * log(1 - (0.5411 + 0.007446) / (1.728 + 0.05411 + 0.0003723) ** 2))


def test_the_statements_can_fail(monkeypatch):
    def row(share, median, tail, **more):
        return {
            "variant": "v",
            "stations_over_percent": share,
            "median_fdp_percent": median,
            "tail_fdp_percent": tail,
        } | more

    def statuses(table, alternatives):
        table = [
            row(share, 1, tail, placement=p, exceeding_count=n)
            for p in ("horizon", "centre")
            for n, (share, tail) in zip((0, 1, 10, 30), table[p])
        ]
        monkeypatch.setattr(results, "exceedance", lambda p: results.Result(table_of(table), None))
        monkeypatch.setattr(
            results, "alternatives", lambda p: results.Result(table_of(row(*values) for values in alternatives), None)
        )
        return "".join(checks.check_table.__wrapped__().status.str[0][:11])  # past the cache

    readings = table_of(
        {"reading": name, "exceeding_count": n, "stations_over_percent": share}
        for name, shares in zip("abcd", [(9, 100), (8, 100), (9, 90), (10, 100)])
        for n, share in zip((10, 30), shares)
    )
    monkeypatch.setattr(results, "by_reading", lambda p: readings)
    monkeypatch.setattr(checks, "_annex_1", lambda *_: [])
    holding = {
        "horizon": [(3, 1), (3.99, 1), (9.99, 1.1), (99.6, 1.1)],
        "centre": [(3, 1), (3.99, 1), (9.99, 1), (99.6, 1)],
    }
    assert statuses(holding, [(20, 1, 5), (20, 1.99, 5), (20, 0.51, 6), (19, 0.99, 5)]) == "r" * 11
    failing = {"horizon": [(3, 1), (4, 1), (10, 2), (99.4, 1)], "centre": [(3, 1), (4, 1), (10, 1), (99.4, 1)]}
    assert statuses(failing, [(20, 1, 5), (20, 2, 5), (20, 0.5, 5), (19, 1, 5)]) == "d" * 11
    assert "2 gave" in checks.check_table.__wrapped__().note[1]
    assert statuses(holding, [(20, 1, 5), (20, 1, 5.5), (20, 1, 6), (20, 0.9, 5)])[-2:] == "dd"
