"""What other programs may rely on. Entries are added here, and never changed or removed."""

import inspect
import json
import operator

import pytest

from guardspace import engine
from guardspace.cli.main import main
from guardspace.cli.render import FIGURES
from guardspace.engine.files.library import examples
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.worksheets import sheets
from guardspace.gui.notebook import show
from guardspace.gui.views.catalogue import PANEL_NAMES

PARAMETERS = {
    "BlockCode": "N K offset open_ends",
    "Channel": "p_ce p_ee loss_good loss_bad",
    "Channel.draw": "self length seed",
    "Channel.fit": "erased",
    "Code.from_parity_check": "field entries",
    "Code.from_generator": "field entries",
    "Code.random": "field n k degree seed",
    "Code.encode": "self message",
    "Field.parse": "name modulus",
    "Field.element": "self text",
    "Scenario.decode": "self strategy",
    "classify": "code window limit",
    "decode": "code received strategy window block",
    "erase": "codeword pattern",
    "load": "source",
    "save": "scenario path",
}
FINDING = "verdict minors zero witness witness_rows sampled"
KEYS = {
    "examples": {"examples": "id title group"},
    "decode opening": {
        "": "strategy field erased recovered lost values message phi steps remarks",
        "steps": "kind outcome blocks j erasures rank recovered sentence",
    },
    "decode opening --trace losses.txt": {
        "trace": "packets lost bursts longest_burst lost_digit p_ce p_ee"
    },
    "check gf7": {
        "": (
            "n k degree memory L window column_distances free_distance free_distance_bounds remarks"
        ),
        "mdp": FINDING,
        "reverse_mdp": FINDING,
        "complete_mdp": FINDING,
    },
    "superregular --field GF(7) 1,2,3": {"superregular": FINDING, "reverse": FINDING},
    "construct --code 3,2,1": {"": "scenario mdp reverse_mdp complete_mdp"},
    "construct --moduli 4": {"": "size degree moduli"},
    "simulate --code 2,1,2 --runs 2": {
        "phi": "forward paper bidirectional complete optimal mds",
        "points": (
            "n k degree N K p_ce p_ee loss_good loss_bad erasure_rate symbols true_rate runs "
            "seed mds_exact phi margin"
        ),
    },
    "render opening -o figure.svg": {"": "file"},
    "decode welcome --try forward,1,0": {"": "tried", "tried": "erasures checks rank recovered"},
    "decode welcome --deadline 4": {"": "delays late"},
    "decode welcome --trace losses.txt --lost 1": {"trace": "column"},
    "check gf13 --window 1": {
        "": "classes reversible block_superregular",
        "mdp": "proof witness_window evidence",
    },
    "superregular --field GF(5) 1,2": {"": "remarks"},
    "construct --code 2,1,2 --binomial": {"": "scenario complete_mdp"},
    "simulate --code 2,1,2 --runs 2 --deadline 9": {"": "remarks", "points": "low high best_block"},
    "render welcome --figure worked --step 1 --no-title -o figure.svg": {"": "file"},
    "render welcome -o page.html": {"": "file"},
    "decode gf13 --trace losses.txt --packets 4": {"trace": "packets"},
    "simulate --code 2,1,2 --runs 2 --channel loss_rate=0.1,mean_burst=2,unit=block": {
        "points": "unit"
    },
    "render --list": {"figures": "id title"},
    "worksheet gf7 --count 2 --seed 3 --sheets 2 --kinds lost -o a.tex --solutions b.tex": {
        "": "file solutions remarks"
    },
    "simulate gf13 --runs 2 --sweep 10%,30%,2 --mean-burst 2": {
        "points": (
            "field modulus code stand_in window deadline mean_burst optimal_exact_loss "
            "mds_exact_loss"
        )
    },
    "patterns gf13 --weight 6 --strategy optimal --lost nothing --blocks 3 --limit 9": {
        "": "patterns strategy lost blocks exhaustive_up_to stopped codes rows",
        "rows": "positions outcomes source",
    },
    "render gf13 --figure patterns --weight 6 -o figure.csv": {"": "file"},
    "decode welcome --galois": {"": "galois", "galois": "checked agree parts differences remarks"},
    "decode welcome --what-if": {"": "what_if"},
    "render welcome --figure what-if -o figure.svg": {"": "file"},
}
NAMES_IN_FILES = {
    "panels": (
        "encoder check sliding reverse channel steps predict system notes code matrices minors "
        "distances construct find settings bursts compare live burst-map delay cost load "
        "simulation channel-map deadlines picture text patterns plane systematic field "
        "transformation reverse-code degree"
    ),
    "figures": (
        "strip filmstrip lanes system worked encoder sliding partial distances bursts channels "
        "deadline cost slides checks trellis patterns plane systematic find predict"
    ),
    "kinds": "encode recover window minor lost",
    "examples": (
        "welcome iii.6-small iv.1-small vi.7-small channel three-codes packets text iii.6-proven "
        "iv.1-proven vi.7-proven vi.7-mended-proven iii.6 iv.1 vi.7 vi.7-mended opening gf11 gf7 "
        "gf13 gf16 binary pascal nasa gsm lte recursive iv.9 iv.9-mended vi.3 vi.3-matrix "
        "vi.3-mended vi.5 counterexample v.4 v.5 v.6 v.6-mended v.11 v.11-inverse v.13 v.14 v.16 "
        "v.16-mended streaming blocks"
    ),
}


def test_the_names():
    names = (
        "STRATEGIES BlockCode Channel Code Field GuardspaceError Scenario Trace classify decode "
        "erase load save"
    )
    assert set(engine.__all__) == set(names.split())


@pytest.mark.parametrize("name", PARAMETERS)
def test_the_parameters(name):
    promised = PARAMETERS[name].split()
    assert (
        list(inspect.signature(operator.attrgetter(name)(engine)).parameters)[: len(promised)]
        == promised
    )


def test_the_attributes():
    scenario = engine.load("opening")
    code, trace = scenario.code, scenario.decode()
    for thing, names in (
        (code.field, "characteristic degree order modulus"),
        (code, "field n k degree memory L parity_check generator reverse remarks"),
        (scenario, "code strategy title notes sent received"),
        (trace, "strategy erased recovered lost values message phi steps"),
        (trace.steps[0], "kind outcome blocks j erasures rank recovered"),
        (engine.classify(code)["mdp"], "verdict minors zero witness sampled"),
        (engine.Channel(0, 0), "erasure_rate mean_burst"),
        (engine.classify(code)["mdp"], "proof"),
        *((each, "to_galois") for each in (code.field, code, trace)),
    ):
        assert set(names.split()) <= set(dir(thing))


@pytest.mark.parametrize("command", KEYS)
def test_the_json_keys(command, capsys, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "losses.txt").write_text("0100", encoding="utf-8")
    assert main([*command.split(), "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    for key, names in KEYS[command].items():
        part = record[key] if key else record
        assert set(names.split()) <= set(part[0] if isinstance(part, list) else part)


def test_the_names_that_files_and_commands_use():
    known = {
        "panels": PANEL_NAMES,
        "figures": FIGURES,
        "kinds": [topic.name for topic in sheets.TOPICS],
        "examples": [each.id for each in examples()],
    }
    for subject, names in NAMES_IN_FILES.items():
        assert set(names.split()) <= set(known[subject])


def test_the_notebooks_call():
    assert list(inspect.signature(show).parameters)[:3] == ["decoding", "theme", "height"]


def test_a_sheets_number_gives_the_sheet_that_was_handed_out():
    (sheet,) = sheets.worksheets(sheets.Order(engine.load("welcome").code), Progress())
    answers = [[blank.answer for blank in each.blanks] for *_, each in sheet.exercises]
    assert answers == [
        ["2, 11, 7, 4, 8, 10, 5, 10, 12, 1"],
        ["8", "11", "7"],
        ["forward", "1"],
        ["5"],
        ["7", "6"],
    ]
