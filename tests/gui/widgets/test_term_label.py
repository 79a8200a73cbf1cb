import re

import pytest

from guardspace.engine.files.library import examples, load_example
from guardspace.gui.widgets.term_label import TermLabel


def explained(qtbot, text):
    qtbot.addWidget(label := TermLabel(text))
    return re.findall('href="(?!paper:)(.*?)"', label.text())


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("Restarting recovers C, F, H and J: 44 erasures.", []),
        ("J is short. The burst L is lost, and so are A to L (L).", []),
        ("Largest window J", ["J"]),
        ("Up to j = L, which is 4.", ["j", "L"]),
        ("(L + 1)n symbols, and J ≤ 3", ["L", "J"]),
    ],
)
def test_a_capital_letter_is_a_term_only_where_it_is_a_number(qtbot, text, terms):
    assert explained(qtbot, text) == terms


def test_no_label_in_example_vi_7_is_explained_as_a_term(qtbot):
    scenarios = [load_example(each.id) for each in examples() if each.id.startswith("vi.7")]
    texts = [each.notes for each in scenarios]
    texts += [claim.says for each in scenarios for claim in each.claims]
    assert any(" J" in text for text in texts)
    assert {"J", "L"}.isdisjoint(term for text in texts for term in explained(qtbot, text))
