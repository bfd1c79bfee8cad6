"""The command line's arguments. The work is in `commands`, imported late so that help is quick."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spatial_adr.errors import InputError
from spatial_adr.version import __version__

if TYPE_CHECKING:
    from spatial_adr.commands.terminal import Voice

BAD_INPUT = 2

app = typer.Typer(
    help="Risk analysis of contaminated sites after APAT, from the survey to the map.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Outputs = Annotated[
    str | None,
    typer.Option(
        metavar="LIST", help="Some of layers,map,report,workbook,rasters,sheets. All by default."
    ),
]


CalcTable = StrEnum("CalcTable", "risk targets hydrocarbons factors parameters")
Format = StrEnum("Format", "table csv json")
Language = StrEnum("Language", "en it project")
Sample = StrEnum("Sample", "depot station landfill eluate")

FormatOption = Annotated[Format, typer.Option(help="How to print it.")]
LanguageOption = Annotated[
    Language,
    typer.Option(
        envvar="SPATIAL_ADR_LANGUAGE", help="Of what is printed; `project` is the file's."
    ),
]


@contextmanager
def _reporting(language: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        print("Errore:" if language == "it" else "Error:", error.say(language), file=sys.stderr)
        sys.exit(BAD_INPUT)


@contextmanager
def _speaking(asked: Language, *projects: Path) -> Iterator["Voice"]:
    """A faulty project still has its language. Unreadable or disagreeing ones get English."""
    from spatial_adr.commands.terminal import Voice
    from spatial_adr.project.load import read_toml

    is_italian = asked == "it"
    with suppress(InputError):
        if asked == "project":
            is_italian = bool(projects) and all(
                read_toml(path).get("language") == "it" for path in projects
            )
    voice = Voice("it" if is_italian else "en")
    with _reporting(voice.language):
        yield voice


def _show_version(asked: bool) -> None:
    if asked:
        print(f"spatial-adr {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Options of the program itself."""


@app.command()
def run(
    projects: Annotated[
        list[Path], typer.Argument(metavar="PROJECT.toml...", help="One project file, or many.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Where results go: by default `results` beside the project. Many projects get "
            "a folder each in DIR, by default `register`.",
        ),
    ] = None,
    outputs: Outputs = None,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Run as a register of sites, N at a time."),
    ] = None,
    language: LanguageOption = Language.en,
) -> None:
    """Assess a site and write its layers, map and report."""
    with _speaking(language, *projects) as voice:
        if len(projects) == 1 and jobs is None:
            from spatial_adr.commands.run import run_project

            run_project(projects[0], out, outputs, voice)
        else:
            from spatial_adr.commands.register import run_register

            run_register(projects, out or Path("register"), outputs, jobs or 1, voice)


@app.command()
def calc(
    case: Annotated[Path, typer.Argument(metavar="CASE.toml", help="A file with [source].")],
    table: Annotated[CalcTable, typer.Option(help="The table to print.")] = CalcTable.risk,
    format: FormatOption = Format.table,
    language: LanguageOption = Language.en,
) -> None:
    """Calculate one source from typed dimensions and concentrations."""
    from spatial_adr.commands.calc import calc

    with _speaking(language, case) as voice:
        calc(case, table.value, format.value, voice)


@app.command()
def init(
    files: Annotated[list[Path], typer.Argument(metavar="FILES...", help="Files, or a folder.")],
    out: Annotated[
        Path, typer.Option(metavar="FILE", help="The project file to write. Never overwritten.")
    ] = Path("site.toml"),
    crs: Annotated[
        str | None,
        typer.Option(metavar="CODE", help="For files that carry none: EPSG:32632, say, or local."),
    ] = None,
    language: LanguageOption = Language.en,
) -> None:
    """Look at your files and write a commented project file."""
    from spatial_adr.commands.init import init_project

    with _speaking(language, out) as voice:
        init_project(files, out, crs, voice)


@app.command()
def check(
    project: Annotated[Path, typer.Argument(metavar="PROJECT.toml", help="The project file.")],
    language: LanguageOption = Language.en,
) -> None:
    """Report all problems at once, and write nothing."""
    from spatial_adr.commands.check import check_project

    with _speaking(language, project) as voice:
        check_project(project, voice)


@app.command()
def substances(
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="Substances to show in full.")
    ] = None,
    tables: Annotated[
        list[Path] | None,
        typer.Option(
            "--from",
            metavar="FILE",
            help="A table to lay over the bundled one: your own, ISS-INAIL's or the EPA's. "
            "May be repeated.",
        ),
    ] = None,
    export: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Write it as .xlsx or .csv; with --from, only what those give."
        ),
    ] = None,
    language: LanguageOption = Language.en,
) -> None:
    """Show, export or import the substance table."""
    from spatial_adr.commands.substances import show

    with _speaking(language) as voice:
        show(names or [], tables or [], export, voice)


@app.command()
def validate(format: FormatOption = Format.table) -> None:
    """Recalculate the published cases and print the ratios."""
    from spatial_adr.commands.validate import validate

    if not validate(format.value):
        raise typer.Exit(1)


@app.command()
def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where results go.")] = Path(
        "spatial-adr-demo"
    ),
    outputs: Outputs = None,
    language: LanguageOption = Language.en,
    site: Annotated[Sample, typer.Option(help="Which one.")] = Sample.depot,
) -> None:
    """Run a bundled made-up site."""
    from spatial_adr.commands.run import run_demo
    from spatial_adr.sample_sites import sample_folder

    project = sample_folder(site.value) / "site.toml"
    with _speaking(language, project) as voice:
        run_demo(project, out, outputs, voice)


def main() -> None:
    # A run makes many objects and few cycles, and most are the libraries' own. So
    # cycles are seldom looked for, and not at all among what is left when the process ends.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    # The matrices are small: more threads would only spin, on every core.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        # Redirected output on Windows would take the code page, which lacks µ, ≤ and θ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    with _reporting("en"):
        app(prog_name="spatial-adr")
