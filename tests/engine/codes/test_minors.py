import itertools
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from guardspace.engine import Code, classify, load
from guardspace.engine.codes.classes import CLASSES, Property, applies, family
from guardspace.engine.codes.findings import Minor
from guardspace.engine.errors import Cancelled
from guardspace.engine.progress import Progress
from support import drawn, oracles

PUBLISHED = [  # The example and window; then zero minors and minors for each of the three classes.
    ("iv.9", 2, (0, 14), (0, 14), (1, 100)),
    ("iv.9", None, (0, 132), (1, 132), (19, 1288)),
    ("v.13", None, (0, 12), (0, 12), (0, 30)),
    ("v.14", None, (0, 22), (0, 22), (0, 54)),
    ("vi.3", 1, (0, 12), (0, 12), (0, 114)),
    ("vi.3-matrix", 1, (0, 12), (0, 12), (0, 114)),
    ("vi.3", None, (0, 273), (6, 273), (37, 4245)),
    ("vi.3-matrix", None, (6, 273), (0, 273), (18, 4245)),
    ("vi.5", 1, (0, 12), (0, 12), (1, 114)),
    ("vi.5", None, (0, 273), (0, 273), (43, 4245)),
    ("gf11", None, (0, 132), (14, 132), (96, 1288)),
    ("gf7", None, (0, 132), (0, 132), (22, 1288)),
    ("gf13", None, (0, 132), (0, 132), (0, 1288)),
    ("gf16", None, (0, 132), (0, 132), (0, 1288)),
    ("counterexample", None, (0, 155), (0, 155), (2, 1155)),
]


@pytest.mark.parametrize(("name", "window", "mdp", "reverse", "complete"), PUBLISHED)
def test_the_examples_have_their_known_counts(name, window, mdp, reverse, complete):
    findings = classify(load(name).code, window)
    assert [(each.zero, each.minors) for each in findings.values()] == [mdp, reverse, complete]
    failing = mdp[0], mdp[0] + reverse[0], complete[0]
    assert [each.verdict for each in findings.values()] == [
        "no" if zero else "yes" for zero in failing
    ]


def test_the_examples_have_their_known_witnesses():
    assert classify(load("iv.9").code)["reverse_mdp"].witness.columns == (1, 2, 4, 6, 8)
    assert classify(load("vi.5").code, 1)["complete_mdp"].witness.columns == (1, 5, 6, 7)
    minors = family(Property.COMPLETE_MDP, load("counterexample").code, 1)
    zeros = [minors.minor(minors.check().zero_index(each)).columns for each in range(2)]
    assert zeros == [(1, 6, 7, 14), (2, 9, 10, 15)]


def test_complete_mdp_does_not_apply_to_unequal_row_degrees():
    assert [each.verdict for each in classify(load("v.16").code).values()] == [
        "yes",
        "yes",
        "not applicable",
    ]


def counts(kind, code, j, columns):
    """The index conditions of Theorem II.3 and Definition VI.1, on columns from 1."""
    rows, n = code.k if kind is Property.MDP_BY_GENERATOR else code.n - code.k, code.n
    slack = code.memory if kind is Property.COMPLETE_MDP else 0
    early = all(columns[s * rows - 1] <= (s + slack) * n for s in range(1, j + 1))
    late = all(columns[s * rows] > s * n for s in range(1, j + 1))
    return {Property.MDP_BY_GENERATOR: late, Property.COMPLETE_MDP: early and late}.get(kind, early)


@given(
    drawn.codes(drawn.SHAPES[:7]),
    st.sampled_from([*CLASSES, Property.MDP_BY_GENERATOR]),
    st.integers(0, 2),
)
def test_the_fast_check_finds_what_brute_force_does(code, kind, j):
    minors = family(kind if applies(kind, code) else (kind := Property.MDP), code, j)
    rows, width = minors.entries.shape
    every = list(itertools.combinations(range(1, width + 1), rows))
    proper = [each for each in every if counts(kind, code, j, each)]
    trivial = sorted(set(every) - set(proper))
    singular = {
        each for each in every if oracles.is_singular(code.field, minors.submatrix(Minor(each)))
    }
    finding = minors.check()
    assert [minors.minor(index).columns for index in range(minors.count)] == proper
    assert [minors.minor(index, True).columns for index in range(minors.trivial_count)] == trivial
    assert [proper[finding.zero_index(i)] for i in range(finding.zero)] == [
        each for each in proper if each in singular
    ]
    assert all(each in singular and minors.why_trivial(Minor(each)) for each in trivial)


@given(drawn.codes(drawn.SHAPES[:8]))
def test_h_and_g_agree_on_mdp(code):
    by_h, by_g = (
        family(kind, code, code.L).check() for kind in (Property.MDP, Property.MDP_BY_GENERATOR)
    )
    assert (by_h.zero, by_h.minors) == (by_g.zero, by_g.minors)


def test_a_sample_is_never_called_a_proof():
    finding = classify(load("gf13").code, limit=10)["mdp"]
    assert str(finding).startswith(f"unknown: none of {finding.sampled} sampled minors is zero")
    assert classify(load("binary").code, limit=10)["mdp"].verdict == "no"


def test_a_check_stops_in_the_midst_of_its_walk_when_cancelled():
    minors = family(Property.MDP, Code.random("GF(2147483647)", 2, 1, 9), 16)
    progress = Progress()
    with ThreadPoolExecutor(1) as pool:
        check = pool.submit(minors.check, progress, minors.count)
        while progress.fraction == 0 and not check.done():
            time.sleep(0.001)
        progress.cancel()
        with pytest.raises(Cancelled):
            check.result()
    assert 0 < progress.fraction < 0.9
