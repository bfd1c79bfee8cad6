"""The report as its chapters see it: headings, text, tables and figures, in one language."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path
from string import ascii_uppercase
from typing import Any

import numpy as np
import pandas as pd

from spatial_adr.publish.drawing import picture
from spatial_adr.publish.drawing.paper import Drawing
from spatial_adr.publish.report.cells import Band, Cell, Row
from spatial_adr.publish.report.word import markup, styles
from spatial_adr.publish.report.word.markup import BOLD, Set
from spatial_adr.publish.report.word.package import Package
from spatial_adr.publish.rows import with_none
from spatial_adr.publish.stated import precise
from spatial_adr.publish.terms import in_words
from spatial_adr.publish.words import UNGROUPED, Words
from spatial_adr.results import column_of
from spatial_adr.text import Text, phrase

_USUAL_DIGITS = 3
_CAPTIONS = {"Table": Text("Table", "Tabella"), "Figure": Text("Figure", "Figura")}
_ANNEX = Text("Annex", "Allegato")
_TO_FILL_IN = Text("to be filled in", "da compilare")
_TAB = "<w:r><w:tab/></w:r>"


@dataclass
class _Division:
    """The body, or an annex with its letter. Each counts its own tables and figures."""

    letter: str = ""
    blocks: list[str] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)
    entries: list[tuple[str, str, int]] = field(default_factory=list)
    """The number, title and bookmark of each chapter."""


class Document:
    def __init__(self, words: Words, title: str, author: str = "") -> None:
        self.words = words
        self._file = Package(words.language, title, author, words.say(_ANNEX))
        self._here = self._body = _Division()
        self._annexes: dict[Text | str, _Division] = {}
        self._annexed: list[Text | str] | None = None
        self._bookmarks = self._contents_at = 0

    def say(self, text: Text | str) -> str:
        return self.words.say(text) if isinstance(text, Text) else text

    def message(self, text: Text | str) -> str:
        """A warning, say, for a reader who has no project file."""
        return in_words(self.say(text), self.words.language)

    @contextmanager
    def annex(self, title: Text | str) -> Iterator[str]:
        """What the block writes is the next annex, whose name it gets. An empty one is dropped."""
        before = self._here
        self._open_annex(title)
        yield self.annex_of(title)
        if len(self._here.blocks) == 1:
            del self._annexes[title]
        self._here = before

    def annex_of(self, title: Text | str) -> str:
        """Such as "Annex C", of one that has been written."""
        return f"{self.say(_ANNEX)}\u00a0{self._annexes[title].letter}"

    @contextmanager
    def annexes(self) -> Iterator[list[Text | str]]:
        """Each chapter that the block writes is an annex. It gets their titles."""
        titles: list[Text | str] = []
        before, self._annexed = self._here, titles
        yield titles
        self._here, self._annexed = before, None

    def heading(self, text: Text | str, level: int = 1, new_page: bool = False) -> None:
        if level == 1 and self._annexed is not None:
            self._annexed.append(text)
            self._open_annex(text)
        else:
            self._heading(text, level, new_page)

    def _open_annex(self, title: Text | str) -> None:
        self._here = self._annexes[title] = _Division(ascii_uppercase[len(self._annexes)])
        self._heading(title, 1, new_page=len(self._annexes) == 1)

    def _heading(self, text: Text | str, level: int, new_page: bool) -> None:
        here, content = self._here, markup.run(self.say(text))
        if level == 1:
            mark = self._bookmarks = self._bookmarks + 1
            number = f"{self.say(_ANNEX)} {here.letter}" if here.letter else len(here.entries) + 1
            here.entries.append((str(number), self.say(text), mark))
            start = f'<w:bookmarkStart w:id="{mark}" w:name="_Toc{mark}"/>'
            content = f'{start}{content}<w:bookmarkEnd w:id="{mark}"/>'
        layout = "<w:pageBreakBefore/>" * new_page
        layout += styles.in_list(styles.ANNEXES, level - 1) if here.letter and level < 3 else ""
        self._add(f"Heading{level}", content, layout)

    def text(
        self, text: Text | str, it: str = "", /, *, style: str = "Normal", **fields: object
    ) -> None:
        """A paragraph: ready words, or English and Italian with fields as in `phrase`."""
        self._add(style, self._run(text, it, fields))

    def lead(self, text: Text | str, it: str = "", /, **fields: object) -> None:
        """A paragraph that stays on the page of what it introduces."""
        self._add("Normal", self._run(text, it, fields), "<w:keepNext/>")

    def note(self, text: Text | str, it: str = "", /, **fields: object) -> None:
        self._add("Note", self._run(text, it, fields))

    def bullets(self, texts: Iterable[Text | str]) -> None:
        for text in texts:
            self.text(text, style="ListBullet")

    def keep_with_next(self) -> None:
        """The paragraph just written, which has no layout of its own, stays with what follows."""
        blocks = self._here.blocks
        blocks[-1] = blocks[-1].replace("</w:pPr>", "<w:keepNext/></w:pPr>", 1)

    def given(self, label: Text, words: str | None) -> None:
        """The user's own words after their label, or a marked place to write them in."""
        first, *rest = [line for line in (words or "").splitlines() if line.strip()] or [""]
        blank = markup.run(f"[{self.say(_TO_FILL_IN)}]", markup.TO_FILL_IN)
        head = markup.run(f"{self.say(label)}: ", BOLD)
        self._add("Normal", head + (markup.run(first) if first else blank))
        for line in rest:
            self.text(line)

    def verdict(self, status: str, text: Text | str, under: Text | str = "") -> None:
        """A line on a band of the status's colour, and a smaller one under it."""
        content = markup.run(self.say(text))
        content += markup.BREAK + markup.run(self.say(under), markup.PLAIN) if under else ""
        self._add("Verdict", content, markup.banded(status))

    def table(
        self, caption: Text | str | None, headers: Sequence[Text | str], rows: Iterable[Row]
    ) -> None:
        """Nothing is written for no rows."""
        body = [self._row(row, len(headers)) for row in rows]
        if not body:
            return
        if caption is not None:
            self._caption("Table", caption, "<w:keepNext/>")
        self._here.blocks.append(markup.table([self.say(header) for header in headers], body))
        self._add("TableEnd", "")

    def frame(
        self,
        caption: Text | str,
        frame: pd.DataFrame,
        columns: Sequence[str] | None = None,
        digits: int = 3,
        most: int = 200,
    ) -> None:
        """A table of the result, in its declared words, without its empty columns."""
        shown = [name for name in columns or frame.columns if has_values(frame, name)]
        rows = zip(*(_shown(frame[it].to_numpy(object))[:most] for it in shown), strict=True)
        self.table(caption, list(map(self.words.column, shown)), self.cells(shown, rows, digits))
        self.note_the_rest(most, len(frame))

    def note_the_rest(self, most: int, count: int) -> None:
        if count > most:
            self.note(
                "The first {most} of {count} rows. tables.xlsx has them all.",
                "Le prime {most} di {count} righe. Sono tutte in tables.xlsx.",
                most=most,
                count=count,
            )

    def cells(self, columns: Sequence[str], rows: Any, digits: int = 3) -> list[list[Cell]]:
        return [[self.cell(*it, digits) for it in zip(columns, row, strict=True)] for row in rows]

    def cell(self, column: str, value: Any, digits: int = 3) -> Cell:
        declared = column_of(column)
        if declared and declared.type in ("text", "substance") and pd.isna(value):
            return Cell("")
        if isinstance(value, Real) and not (isinstance(value, bool) or column.endswith(UNGROUPED)):
            return Cell(value, digits=digits)
        text = "" if pd.isna(value) else self.words.cell(column, value)
        return Cell(text, tone=value if column == "status" else None)

    def figure(self, caption: Text | str | None, figure: Drawing) -> None:
        png, size = picture.png_of(figure), (figure.width, figure.height)
        shown = self._file.picture(png, *size, self.say(caption or ""))
        layout = '<w:spacing w:before="180" w:after="0"/><w:jc w:val="center"/>'
        self._add("Normal", shown, "<w:keepNext/>" * (caption is not None) + layout)
        if caption is not None:
            self._caption("Figure", caption)

    def contents(self) -> None:
        """The list of chapters goes here, once they are known."""
        self._contents_at = len(self._body.blocks)

    def save(self, path: Path) -> None:
        divisions = [self._body, *self._annexes.values()]
        entries = [entry for division in divisions for entry in division.entries]
        lines = []
        for index, (number, title, mark) in enumerate(entries):
            page = markup.field(rf"PAGEREF _Toc{mark} \h", "")
            entry = markup.run(number) + _TAB + markup.run(title) + _TAB + page
            link = f'<w:hyperlink w:anchor="_Toc{mark}">{entry}</w:hyperlink>'
            lines.append(markup.paragraph("TOC1", markup.CONTENTS_START * (index == 0) + link))
        lines.append(markup.paragraph("TableEnd", markup.CONTENTS_END))
        self._body.blocks[self._contents_at : self._contents_at] = lines
        self._file.save((block for division in divisions for block in division.blocks), path)

    def _run(self, text: Text | str, it: str, fields: dict[str, object]) -> str:
        return markup.run(self.say(phrase(str(text), it, **fields) if it else text))

    def _add(self, style: str, content: str, layout: str = "") -> None:
        self._here.blocks.append(markup.paragraph(style, content, layout))

    def _caption(self, kind: str, text: Text | str, layout: str = "") -> None:
        here, label = self._here, self.say(_CAPTIONS[kind])
        here.counts[kind] += 1
        series, lead = (f"{label}_{here.letter}", f"{here.letter}.") if here.letter else (label, "")
        number = markup.field(rf"SEQ {series} \* ARABIC", str(here.counts[kind]), BOLD)
        content = markup.run(f"{label} {lead}", BOLD) + number + markup.run(f"  {self.say(text)}")
        self._add("Caption", content, layout)

    def _row(self, row: Row, columns: int) -> list[Set]:
        if isinstance(row, Band):
            return [Set(self.say(row.text), tone="band", bold=True, span=columns)]
        return [Set(it) if isinstance(it, str) else self._set(it) for it in row]

    def _set(self, given: Any) -> Set:
        if isinstance(given, float):
            return Set(self.words.number(given), True)
        cell = given if isinstance(given, Cell) else Cell(given)
        value = cell.value
        if isinstance(value, (str, Text)):
            text, is_number = self.say(value), cell.is_figure
        elif isinstance(value, (int, np.integer)):
            text, is_number = self.words.number(value, len(str(value))), True
        elif cell.digits > _USUAL_DIGITS:
            text, is_number = precise(self.words, value, cell.digits), True
        else:
            text, is_number = self.words.number(value, cell.digits), True
        return Set(text, is_number, cell.tone, cell.bold, cell.span, cell.mark, cell.under)


def has_values(frame: pd.DataFrame, column: str) -> bool:
    if column == "geometry" or column not in frame:
        return False
    values = np.asarray(frame[column].array)
    known = values[~pd.isna(values)]
    return len(known) > 0 and (known.dtype != object or any(it != "" for it in known))


def _shown(values: np.ndarray) -> np.ndarray:
    """NaN among words would count as a number, and pull the column's header to the right."""
    is_worded = all(isinstance(it, str) for it in values[~pd.isna(values)])
    return with_none(values) if is_worded else values
