import csv
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

from guardspace.cli.main import main
from guardspace.cli.render import FIGURES
from guardspace.engine import STRATEGIES, classify, load, save
from guardspace.engine.files.scenario_reader import loads


@pytest.fixture
def run(capsys, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)

    def run(*words):
        status, (output, errors) = main(words), capsys.readouterr()
        assert (status, errors) == (0, "")
        return json.loads(output) if "--json" in words else output

    return run


def test_decode_gives_positions_and_values(run):
    record, scenario = run("decode", "opening", "--json"), load("opening")
    assert record["lost"] == list(range(16, 22))
    assert sorted(record["recovered"] + record["lost"]) == record["erased"]
    assert record["values"] == [
        None if 16 <= i < 22 else value for i, value in enumerate(scenario.sent.tolist())
    ]
    assert "150 of 252 erasures recovered" in run("decode", "IV.1")


def test_decode_tries_a_window_on_the_word_as_received(run, capsys):
    """Symbols 3 to 6 of `welcome` are erased, and symbol 3 lies in this window's guard space."""
    tried = run("decode", "welcome", "--try", "Forward, 2, 2", "--strategy", "mds", "--json")[
        "tried"
    ]
    assert tried == {"erasures": 4, "checks": 3, "rank": 3, "recovered": []}
    assert run("decode", "welcome", "--try", "forward,1,0", "--json")["tried"]["recovered"] == [3]
    assert main(["decode", "welcome", "--try", "sideways,1"]) != 0
    assert "as in forward,4,2" in capsys.readouterr().err


def test_decode_takes_a_trace_either_way_round(run, tmp_path):
    (tmp_path / "losses.txt").write_text("0\n0\n0\n1\n", encoding="utf-8")
    assert "taking 1 as lost" in run("decode", "opening", "--trace", "losses.txt")
    assert run("decode", "opening", "--trace", "losses.txt", "--lost", "0", "--json")["erased"] == [
        0,
        1,
        2,
    ]


def test_check_gives_findings_and_distances(run):
    record = run("check", "iv.9", "--json")
    assert [record[key] for key in ("n", "k", "degree", "L", "column_distances")] == [
        2,
        1,
        2,
        4,
        [2, 3, 4, 5, 6],
    ]
    assert (
        record["reverse_mdp"].items()
        >= {"verdict": "no", "minors": 132, "zero": 1, "witness": [1, 2, 4, 6, 8]}.items()
    )
    assert run("check", "iv.9", "--window", "2", "--json")["reverse_mdp"]["verdict"] == "yes"


@pytest.mark.slow
def test_what_is_out_of_reach_is_null(run, brief):
    record = run("check", "iv.1", "--json")
    assert (record["column_distances"][-1], record["free_distance"]) == (None, None)


@pytest.mark.slow
def test_a_large_code_has_one_verdict(run):
    record, text = run("check", "iii.6", "--json"), run("check", "iii.6")
    assert {record[key]["verdict"] for key in record["classes"]} == {"no"}
    assert (record["mdp"]["witness_window"], record["column_distances"][13]) == (13, 14)
    assert record["mdp"]["evidence"] in text
    assert "unknown" not in text


def test_a_check_at_another_window_does_not_read_as_the_class(run):
    text = run("check", "binary", "--window", "1")
    assert re.search("^MDP +no", text, re.MULTILINE)
    assert "the test for MDP passes at j = 1" in text
    assert "yes" not in text
    assert run("check", "binary", "--window", "1", "--json")["classes"]["mdp"]["verdict"] == "no"


def test_superregular(run):
    record = run(
        "superregular",
        "--field",
        "GF(8)",
        "--modulus",
        "x^3+x^2+1",
        str(load("v.6").toeplitz),
        "--json",
    )
    assert [record[key]["zero"] for key in ("superregular", "reverse")] == [2, 2]


@pytest.mark.parametrize(
    "words",
    [
        ["--code", "3,2,1"],
        ["--code", "3,1,1"],
        ["--code", "2,1,2", "--find", "reverse-mdp", "--seconds", "0.2"],
    ],
)
def test_construct_prints_a_scenario(run, words):
    assert classify(loads(run("construct", *words)).code)["reverse_mdp"].verdict == "yes"


def test_simulate(run):
    record = run(
        *[
            "simulate",
            "--code",
            "2,1,25",
            "--block",
            "100,50",
            "--channel",
            "0.34,0.48",
            "--runs",
            "20",
            "--json",
        ]
    )
    assert record["phi"]["forward"] < record["phi"]["complete"] <= record["phi"]["optimal"] == 1


def test_an_svg_has_the_title_and_legend_as_text_and_no_bitmap(run, tmp_path):
    scenario = loads(
        run("construct", "--code", "3,2,1").replace('title = "', 'title = "<b>&\\u0007 ')
    )
    save(scenario, tmp_path / "mine.toml")
    run("render", "mine.toml", "-o", "figure.svg")
    root = ElementTree.parse(tmp_path / "figure.svg").getroot()
    texts = [" ".join(each.text.split()) for each in root.findall(".//{*}text")]
    assert texts[0].startswith("<b>& A (3,2,1) code")
    assert {"received", "erased"} <= set(texts)
    assert not root.findall(".//{*}image")


@pytest.mark.slow
@pytest.mark.parametrize("figure", [each for each in FIGURES if each != "slides"])
def test_every_figure_is_drawn_as_pdf_and_png(run, tmp_path, brief, figure):
    example = "text" if figure == "text" else "opening"
    for name in ("figure.pdf", "figure.png"):
        run("render", example, "--figure", figure, "--step", "2", "-o", name)
    document = (tmp_path / "figure.pdf").read_bytes()
    is_photograph = figure in ("picture", "healing")
    assert (b"/Font" in document, b"/Subtype /Image" in document) == (True, is_photograph)
    with Image.open(tmp_path / "figure.png") as image:
        assert len(image.getcolors(10**6)) > 50


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize(
    ("name", "figure"), [("iv.9", "system"), ("counterexample", "partial"), ("vi.7", "sliding")]
)
@pytest.mark.slow
def test_latex_compiles(run, tmp_path, name, figure):
    run("render", name, "--figure", figure, "-o", "formula.tex")
    subprocess.run(
        ["pdflatex", "-halt-on-error", "formula.tex"],
        check=True,
        capture_output=True,
        stdin=subprocess.DEVNULL,
    )
    assert (tmp_path / "formula.pdf").stat().st_size > 1000


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        ("decode nowhere.toml", "cannot be read"),
        ("decode opening --strategy sideways", "--strategy"),
        ("decode opening --window -1", "--window"),
        ("check", "required"),
        ("decod iv.1", "Did you mean decode"),
        ("superregular --field GF(2^99999999) 1,a", "too large"),
        ("simulate --code 2,1 --runs 1", "--code"),
        ("simulate --code 2,1,2 --channel 2,0", "p_ce: a probability"),
        ("construct --code 2,1,2", "--find"),
        ("construct --code 3,2,1 --field GF(4)", "gives no (3,2,1) code"),
        ("render opening -o figure.doc", ".svg"),
        ("render opening --step 99 -o figure.svg", "--step"),
        ("render iii.6 --figure worked -o figure.svg", "has no calculation to show"),
        ("render opening -o figure.tex", "only a matrix"),
    ],
)
def test_bad_input_gets_one_line_and_a_failing_status(words, complaint, capsys, qapp):
    assert main(words.split()) == 2
    output, errors = capsys.readouterr()
    assert (output, errors.count("\n"), complaint in errors) == ("", 1, True)


@pytest.mark.parametrize(("name", "is_drawn"), [("vi.7", True), ("gf13", False)])
@pytest.mark.slow
def test_a_stand_in_is_called_one_wherever_it_is_shown(run, brief, tmp_path, name, is_drawn):
    run("render", name, "-o", "figure.svg")
    texts = [
        run("decode", name),
        run("check", name),
        str(run("decode", name, "--json")["remarks"]),
        (tmp_path / "figure.svg").read_text(encoding="utf-8"),
    ]
    said = [bool(re.search(r"code is random and may not be MDP|\(random ", each)) for each in texts]
    assert said == [is_drawn] * 4


@pytest.mark.parametrize("field", ["GF(8)", "GF(16)", "GF(32)", "GF(11)", "GF(101)"])
@pytest.mark.slow
def test_construct_credits_the_theorems_only_for_a_superregular_matrix(run, field):
    scenario = loads(run("construct", "--code", "3,2,1", "--field", field))
    holds = scenario.toeplitz.check()["reverse"].verdict == "yes"
    assert ("Theorem" in scenario.notes, scenario.code.degree) == (holds, 1)


def test_the_table_has_the_whole_channel_and_no_empty_interval(run):
    text = run("simulate", "--code", "2,1,9", "--channel", "0.01,0.5,0.001,0.7", "--runs", "5")
    assert text.splitlines()[2].split()[3:8] == ["0.01", "0.5", "0.001", "0.7", "1.5%"]
    assert "1.000–1.000" not in text


def test_the_binomial_code_is_offered_and_constructed(run, capsys):
    assert main(["construct", "--code", "2,1,4"]) == 2
    assert "--binomial gives a proven complete-MDP code" in capsys.readouterr().err
    code = loads(run("construct", "--code", "2,1,4", "--binomial")).code
    assert (str(code.field), code.parity_check[:2, 0].tolist()) == (
        "GF(2^89 - 1)",
        [[9, 1], [84, 36]],
    )
    assert classify(code)["complete_mdp"].proof == "theorem"


def test_simulate_gives_the_best_block_only_under_a_deadline(run):
    plan = ["--code", "2,1,25", "--block", "100,50", "--channel", "0.34,0.48", "--runs", "20"]
    words = ["simulate", *plan, "--json"]
    (point,) = run(*words, "--deadline", "10")["points"]
    best = point["best_block"]
    assert (best["N"], best["K"], best["phi"]) == (12, 6, pytest.approx(0.70, abs=0.02))
    assert run(*words)["points"][0]["best_block"] is None


def test_the_longest_name_of_an_example_stands_apart_from_its_title(run):
    assert re.search(r"vi\.7-mended-proven +Example", run("examples"))


def test_render_lists_the_views(capsys):
    assert main(["render", "--list", "--json"]) == 0
    listed = json.loads(capsys.readouterr().out)["figures"]
    assert {each["id"]: each["title"] for each in listed}["minors"] == "Matrices and minors"
    assert {each["id"] for each in listed} < set(FIGURES)


@pytest.mark.parametrize("suffix", ["svg", "html"])
def test_elements_chooses_the_notation_in_every_format(suffix, tmp_path, qapp):
    def rendered(elements):
        path = tmp_path / f"{elements}.{suffix}"
        assert main(["render", "gf16", "--elements", elements, "-o", str(path)]) == 0
        return path.read_bytes()

    assert rendered("powers") == rendered("powers") != rendered("integers")


@pytest.mark.parametrize(
    ("command", "text", "kind"),
    [
        ("decode {}", '[[stop]]\ntitle = "a"', "but a lesson"),
        ("check {}", "0 1 1 0", "but a loss trace"),
        ("decode gf7 --trace {}", '[code]\nfield = "GF(7)"', "but a scenario"),
    ],
)
def test_the_wrong_kind_of_file_is_named(command, text, kind, tmp_path, capsys):
    (path := tmp_path / "given.txt").write_text(text, encoding="utf-8")
    assert main([word.format(path) for word in command.split()]) == 2
    assert kind in capsys.readouterr().err


@pytest.mark.parametrize(("figure", "column"), [("cost", 0), ("deadline", 1)])
def test_a_released_table_has_a_row_for_every_strategy(run, tmp_path, figure, column):
    run("render", "opening", "--figure", figure, "-o", "table.csv")
    with (tmp_path / "table.csv").open(encoding="utf-8-sig") as file:
        assert {row[column] for row in csv.reader(file)} >= set(STRATEGIES)


@pytest.mark.parametrize(
    ("words", "first"),
    [
        ("render welcome --theme blue", "light"),
        ("decode welcome --strategy fwd", "forward"),
        ("patterns welcome --strategy mds", "optimal"),
        ("worksheet --kinds essay -o sheet.tex", "encode"),
    ],
)
def test_an_unknown_name_is_answered_with_the_known_values(words, first, capsys, qapp):
    assert main(words.split()) == 2
    assert f"Use one of these values: “{first}”, " in capsys.readouterr().err
