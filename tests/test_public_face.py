"""What other programs may rely on. Entries are added here, and never changed or removed."""

import inspect
import json
import operator

import pytest

from guardspace import engine
from guardspace.cli.main import main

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
    ):
        assert set(names.split()) <= set(dir(thing))


@pytest.mark.parametrize("command", KEYS)
def test_the_json_keys(command, capsys, tmp_path, monkeypatch, qapp):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "losses.txt").write_text("0100")
    assert main([*command.split(), "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    for key, names in KEYS[command].items():
        part = record[key] if key else record
        assert set(names.split()) <= set(part[0] if isinstance(part, list) else part)
