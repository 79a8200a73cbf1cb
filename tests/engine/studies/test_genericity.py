import pytest

from guardspace.engine import Code, GuardspaceError, classify
from guardspace.engine.progress import Progress
from guardspace.engine.studies.genericity import PRIMES, census


@pytest.mark.slow
@pytest.mark.parametrize("size", [(2, 1, 2), (3, 1, 1)])
def test_each_draw_is_counted_in_the_classes_that_it_has(size):
    found = census(size, 8, Progress())
    for row, prime in enumerate(PRIMES):
        findings = [classify(Code.random(f"GF({prime})", *size, seed)) for seed in range(8)]
        for kind, members in found.members.items():
            assert members[row].tolist() == [each[kind].verdict == "yes" for each in findings]
    shares = found.shares["reverse_mdp"]
    assert (shares[0].phi, shares[-1].phi) == (0, 1)


def test_a_size_with_too_many_minors_is_refused():
    with pytest.raises(GuardspaceError, match="too many to check"):
        census((2, 1, 9), 8, Progress())
