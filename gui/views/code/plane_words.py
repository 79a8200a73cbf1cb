"""The sentences that go with the plane of codes."""

from collections.abc import Sequence

from guardspace.engine.algebra.notation.formatting import SCREEN, Style
from guardspace.engine.codes import classes
from guardspace.engine.codes.classes import Property
from guardspace.engine.codes.minor_polynomials import spelled
from guardspace.engine.studies.plane import PART, Grade, Plane, Zeros
from guardspace.engine.wording import counted

_MATRICES = {
    Property.MDP: "the sliding parity-check matrix",
    Property.REVERSE_MDP: "the reverse code's sliding matrix",
    Property.COMPLETE_MDP: "the partial parity-check matrix",
}


def _is_unchecked(plane: Plane) -> bool:
    """Whether complete-MDP is defined for these codes, but has too many minors to be checked."""
    is_defined = classes.applies(Property.COMPLETE_MDP, plane.template.code)
    return is_defined and not plane.is_complete_decided


def label(plane: Plane, grade: Grade) -> str:
    is_open = grade == Grade.REVERSE_MDP and _is_unchecked(plane)
    return f"at least {grade.label}" if is_open else grade.label


def explanation(planes: Sequence[Plane], room_for: int) -> str:
    """What the picture shows. `room_for` counts the planes that are still being computed too."""
    first = planes[0]
    words = ["Each square is the code for one choice of the coefficients a and b."]
    if blocked := next((each for each in planes if each.always_zero), None):
        assert blocked.always_zero
        kind, minor = blocked.always_zero
        words.append(
            f"Over {SCREEN.field(blocked.field)}, the minor on {minor} of {_MATRICES[kind]} is "
            f"zero for every a and b. So no code in this plane is {kind.label}. To get such a "
            "code, other coefficients would have to change."
        )
    else:
        words.append(
            "Each minor is a polynomial in a and b, and is zero only along a curve. A larger "
            "field has more squares, but the number of curves stays the same. So the curves "
            "cover a smaller fraction of the squares (Theorem IV.6)."
        )
    if room_for > 1:
        same = "integers" if first.field.degree == 1 else "polynomials in α"
        fields = "field" if room_for == 2 else "fields"
        words.append(f"Over the larger {fields}, the other coefficients are the same {same}.")
    if any(each.field.degree > 1 for each in planes):
        words.append("On the axes, each field element is written as an integer.")
    if not first.is_whole:
        words.append(
            f"The field has {counted(first.field.order, 'element')}, so only up to {PART} values "
            "of a and of b are shown. The values of the current code are among those shown."
        )
    if unchecked := [SCREEN.field(each.field) for each in planes if _is_unchecked(each)]:
        words.append(
            f"Complete-MDP is not checked over {' and '.join(unchecked)}, because there are too "
            "many minors."
        )
    if first.template.code.origin == "generator":
        words.append("The code was given by G(z), and H(z) was computed from G(z).")
    return " ".join(words)


def about(plane: Plane, a: int, b: int, zeros: Zeros | None, style: Style) -> list[str]:
    """A line on the code of one square, and then a line on each of the curves in `zeros`."""
    field, grade = plane.field, plane.grade(a, b)
    values = "a = {}, b = {}".format(*(SCREEN.element(field, each, style) for each in (a, b)))
    if grade == Grade.SMALLER:
        verdict = "H(z) is not left prime or not row reduced, so the code is smaller"
    elif zeros and grade > Grade.NOT_MDP:
        verdict = f"{grade.label}, but not {zeros.kind.label}"
    else:
        verdict = label(plane, grade)
    if not zeros or not zeros.zero:
        is_best = grade == Grade.COMPLETE_MDP
        reason = f" No non-trivial minor of {_MATRICES[Property.COMPLETE_MDP]} is zero."
        return [f"{values}: {verdict}.{reason if is_best else ''}"]
    count = f"{zeros.zero:,} of the {zeros.minors:,} non-trivial minors of {_MATRICES[zeros.kind]}"
    is_short = grade == Grade.SMALLER  # Its verdict leaves no room for the count.
    ending = ", among them:" if zeros.zero > len(zeros.curves) else ":"
    reason = "" if is_short else f" {count} {'is' if zeros.zero == 1 else 'are'} zero{ending}"
    lines = [f"{values}: {verdict}.{reason}"]
    for curve in zeros.curves:
        squares = counted(int(curve.squares.sum()), "square")
        value = f"{spelled(field, curve.polynomial, style)}, which is zero on {squares}"
        if not curve.polynomial.any():
            value = "zero for every a and b"
        lines.append(f"The minor on {curve.minor} is {value}.")
    return lines
