"""`guardspace patterns`, and the figure with its CSV."""

import csv
import json
from collections import Counter

from guardspace.cli.main import main


def test_the_json_has_the_open_codes_own_patterns_although_others_are_pinned(capsys):
    assert main(["patterns", "three-codes", "--weight", "8", "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert record["patterns"][0] == [0, 1, 2, 3, 4, 5]
    assert Counter(map(len, record["patterns"])) == {6: 1, 7: 4, 8: 13}
    assert record["rows"][1]["outcomes"] == ["fatal", "recovered", "recovered"]
    assert (record["exhaustive_up_to"], record["stopped"]) == (8, None)


def test_each_pattern_is_printed_once_and_the_smallest_first(capsys):
    words = ["patterns", "three-codes", "--strategy", "complete", "--lost", "both"]
    assert main(words) == 0
    _, *lines, summary = capsys.readouterr().out.splitlines()
    assert lines == sorted(lines, key=lambda line: line[0])
    assert f"all of the {len(set(lines))} patterns" in summary
    assert sum("zero minor" in line for line in lines) == 2


def test_the_figures_csv_follows_the_choices(qapp, tmp_path):
    path = tmp_path / "patterns.csv"
    words = "render three-codes --figure patterns --strategy bidirectional --lost past --weight 3"
    assert main([*words.split(), "-o", str(path)]) == 0
    assert list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines())) == [
        ["erasures", "pattern", "positions", "MDP", "reverse-MDP", "complete-MDP", "source"],
        ["3", "vv v* **", "3 4 5", "fatal", "recovered", "recovered", "search"],
    ]


def test_a_wrong_choice_is_refused_in_words(capsys):
    assert main(["patterns", "gf13", "--weight", "0"]) == 2
    assert "number of erasures must be from 1" in capsys.readouterr().err
    assert main(["render", "gf13", "--weight", "7", "-o", "strip.svg"]) == 2
    assert "--weight can be used only with --figure patterns" in capsys.readouterr().err
