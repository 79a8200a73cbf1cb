import pytest
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from guardspace.engine import GuardspaceError
from guardspace.gui.state.tasks import Task
from support.driver import let_threads_end


def fail(progress):
    raise GuardspaceError("outdated")


@pytest.mark.parametrize("outdated", [lambda _: "old", fail])
@pytest.mark.parametrize("successor", ["start", "run", "cancel"])
def test_what_was_superseded_is_not_delivered_even_if_it_had_finished(qapp, outdated, successor):
    owner, delivered = QObject(), []
    task = Task(owner)
    task.failed.connect(delivered.append)
    task.start(outdated, delivered.append, small=True)
    let_threads_end()
    if successor == "cancel":
        task.cancel()
    else:
        task.run(lambda _: "new", delivered.append, at_once=successor == "run", small=True)
    let_threads_end()
    QApplication.processEvents()
    assert delivered == ([] if successor == "cancel" else ["new"])
