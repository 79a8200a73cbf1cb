"""Moving a burst of erasures, or one of its ends, together with the labels that name it."""

import numpy as np

from guardspace.engine.arrays import Bools
from guardspace.engine.channels.pattern import Label, Pattern


def _run_from(erased: Bools) -> int:
    """The length of the burst with which these symbols begin, read only as far as it goes."""
    reach = 64
    while reach < len(erased) and erased[:reach].all():
        reach *= 4
    received = np.flatnonzero(~erased[:reach])
    return int(received[0]) if len(received) else len(erased)


def burst_at(pattern: Pattern, position: int) -> range:
    """The run of erasures that holds this position; empty if that symbol was received.

    >>> burst_at(Pattern.parse("2v 3* v"), 3)
    range(2, 5)
    """
    if not (0 <= position < len(pattern) and pattern.erased[position]):
        return range(position, position)
    before, after = _run_from(pattern.erased[position::-1]), _run_from(pattern.erased[position:])
    return range(position + 1 - before, position + after)


def _clear_of(label: Label, other: range) -> Label:
    """The label, cut back so that it holds all of `other` and more, or none of it."""
    is_around = label.start <= other.start and other.stop <= label.stop
    if label.stop <= other.start or other.stop <= label.start:
        return label
    if is_around and label.stop - label.start > len(other):
        return label
    if label.start < other.start:
        return label._replace(stop=other.start)
    return label._replace(start=other.stop)


def _relabelled(labels: tuple[Label, ...], old: range, new: range, erased: Bools) -> list[Label]:
    """The burst's own labels go with it, and a labelled gap beside it grows or shrinks."""
    shift = new.start - old.start if len(new) == len(old) else 0

    def follow(end: int) -> int:
        moved = new.start if end == old.start else new.stop if end == old.stop else end + shift
        return min(max(moved, new.start), new.stop)

    own = [each for each in labels if old.start <= each.start and each.stop <= old.stop]
    others = [each for each in labels if each not in own]
    kept = [each._replace(start=follow(each.start), stop=follow(each.stop)) for each in own]
    ends = [end for each in others for end in each[1:]]
    for label in others:
        if not erased[label.start : label.stop].any():
            if label.stop == old.start:
                label = label._replace(stop=min([new.start, *(e for e in ends if e >= old.stop)]))
            elif label.start == old.stop:
                label = label._replace(start=max([new.stop, *(e for e in ends if e <= old.start)]))
        kept.append(_clear_of(label, new))
    return [each for each in kept if each.start < each.stop]


def with_burst(pattern: Pattern, old: range, new: range) -> Pattern:
    """The pattern with the symbols of the burst `old` received, and those of `new` erased.

    >>> with_burst(Pattern.parse("2v A:2* B:3v C:*"), range(2, 4), range(3, 5)).text
    '3v A:2* B:2v C:*'
    """
    moved = pattern.painted(old.start, old.stop, False).painted(new.start, new.stop, True)
    labels = _relabelled(pattern.labels, old, new, pattern.erased)
    labels.sort(key=lambda label: (label.start, -label.stop))
    return Pattern(moved.erased, tuple(labels), filler=moved.filler)
