"""What the commands share on the terminal. Warnings and progress go to standard error."""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from textwrap import TextWrapper
from typing import Any

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.table import Column, Table
from rich.text import Text

from spatial_adr import text
from spatial_adr.publish.words import Words
from spatial_adr.substances import load_substances

FIGURES = ("cancer_risk", "hazard_index", "groundwater_risk", "river_risk")


@dataclass(frozen=True)
class Voice:
    """The terminal's language. English shows codes as they are, Italian the glossary's words."""

    language: str = "en"

    def say(self, en: str, it: str, /, **fields: object) -> str:
        return text.phrase(en, it, **fields).say(self.language)

    @cached_property
    def glossary(self) -> Words:
        """The report's words, in this language."""
        names = load_substances().frame["name_it"].to_dict() if self.language == "it" else {}
        return Words.of(self.language, names)

    def code(self, column: str, value: str) -> str:
        return value if self.language == "en" else self.glossary.code(column, value)

    def words(self, column: str, value: str) -> str:
        return self.code(column, value).replace("_", " ")

    def title(self, column: str) -> str:
        english = column.replace("_", " ").capitalize()
        return english if self.language == "en" else self.glossary.column(column)

    def marks(self, number: str) -> str:
        return number if self.language == "en" else number.translate(str.maketrans(",.", ".,"))

    def figure(self, value: float | None) -> str:
        """Three digits, and a dash for what has no value."""
        if value is None or math.isnan(value):
            return "-"
        return self.marks(f"{value:,.0f}" if 1000 <= value < 1e7 else f"{value:.3g}")

    def status(self, status: str) -> Text:
        """Capitals as well as colour, for a log and for those who cannot tell the colours apart."""
        words = self.say("error", "errore") if status == "error" else self.words("status", status)
        if status in ("acceptable", "upstream"):
            return Text(words, "blue" if status == "acceptable" else "")
        return Text(words.upper(), "bold red" if status == "unacceptable" else "bold yellow")


ENGLISH = Voice()


def console(stderr: bool = False) -> Console:
    """A console that takes names as they are, never as markup."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def grid(left: Iterable[str], right: Iterable[str] = (), **options: Any) -> Table:
    """A table with these headers, aligned to the left and to the right."""
    columns = [Column(title, overflow="fold") for title in left]
    columns += [Column(title, overflow="fold", justify="right") for title in right]
    return Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, **options)


def print_hanging(terminal: Console, line: str, indent: int = 2, more: int = 2) -> None:
    """Wrapped to the terminal, with its later lines indented by `more`."""
    print_each(terminal, [line], indent, more)


def print_each(terminal: Console, lines: Iterable[str], indent: int = 2, more: int = 2) -> None:
    """As `print_hanging`, all at once."""
    first, later = " " * indent, " " * (indent + more)
    wrapper = TextWrapper(terminal.width, initial_indent=first, subsequent_indent=later)
    if wrapped := list(map(wrapper.fill, lines)):
        terminal.print("\n".join(wrapped))


def print_warnings(notices: Iterable[text.Notice], voice: Voice = ENGLISH) -> None:
    terminal, head = console(stderr=True), (voice.say("Warning: ", "Avviso: "), "yellow")
    for notice in notices:
        terminal.print(Text.assemble(head, notice.text.say(voice.language)), soft_wrap=True)


@contextmanager
def progress_bar(voice: Voice) -> Iterator[text.Progress]:
    """A bar on a terminal. A log or a pipe gets a line for each step."""
    terminal = console(stderr=True)
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
    is_live = terminal.is_terminal
    with Progress(
        SpinnerColumn("line"), *columns, console=terminal, transient=True, disable=not is_live
    ) as bar:
        task = bar.add_task("", total=1.0)

        def report(step: text.Text, done: float) -> None:
            words = step.say(voice.language)
            if not is_live and words != bar.tasks[0].description:
                terminal.print(f"{words}...", soft_wrap=True)
            bar.update(task, description=words, completed=done)

        yield report
