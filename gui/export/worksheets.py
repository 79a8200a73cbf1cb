"""Writing worksheets, and their solutions apart, as PDF or LaTeX."""

from collections.abc import Sequence
from pathlib import Path

from guardspace.engine.errors import GuardspaceError, quoted
from guardspace.engine.files.text import write_atomically
from guardspace.engine.progress import Progress
from guardspace.engine.teaching.worksheets.as_latex import as_latex
from guardspace.engine.teaching.worksheets.sheets import Paper


def needs_qt(path: Path) -> bool:
    if path.suffix.lower() not in (".pdf", ".tex"):
        raise GuardspaceError(f"{quoted(path.name)} must end in .pdf or .tex.")
    return path.suffix.lower() == ".pdf"


def write(papers: Sequence[Paper], path: Path, progress: Progress) -> None:
    if needs_qt(path):
        from guardspace.gui.export.worksheet_pdf import as_pdf

        write_atomically(path, as_pdf(papers, progress))
    else:
        write_atomically(path, as_latex(papers))
