"""One undoable edit, of a scenario or of a lesson."""

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand


class Change(QUndoCommand):
    """Calls `show` with `after`, and on undo with `before`.

    Successive changes with one `key` merge, so that a drag or a typed word undoes at once.
    """

    def __init__(
        self,
        text: str,
        show: Callable[..., object],
        before: tuple[object, ...],
        after: tuple[object, ...],
        key: object = None,
    ) -> None:
        super().__init__(text)
        self._show, self._before, self.after, self.key = show, before, after, key

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if isinstance(other, Change) and self.key is not None and other.key == self.key:
            self.after = other.after
            return True
        return False

    def redo(self) -> None:
        self._show(*self.after)

    def undo(self) -> None:
        self._show(*self._before)
