from dataclasses import replace

from guardspace.engine.files.library import load
from guardspace.engine.studies.lanes import lane_name, traces_of


def test_a_pinned_code_decodes_under_its_own_largest_window():
    scenario = replace(load("welcome").with_code_pinned(), window=0)
    traces = traces_of(scenario)
    assert traces[lane_name(scenario.pinned[0])].phi == 1 > traces["complete"].phi
