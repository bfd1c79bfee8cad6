"""The folder of results: replaced whole or not at all, and never at the cost of another file."""

import errno
import json
import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count
from os.path import samestat
from pathlib import Path, PurePosixPath

from spatial_adr.errors import Fault, InputError, fault
from spatial_adr.publish.access import is_held, is_refusal, patiently, try_writing
from spatial_adr.publish.swap import Swap, exclusive
from spatial_adr.text import Text, joined

MANIFEST = ".spatial-adr-files.json"
"""Lists the files that the last run wrote. No other file is ever replaced or removed."""

_WORKSPACE = ".spatial-adr-writing"
_SQLITE_HEADER_BYTES = 100
_SPARE_BYTES = 4_000_000
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)

_ELSEWHERE = Text("Choose another --out.", "Scegliere un altro --out.")
_INTACT = Text("The previous results are as they were.", "I risultati precedenti sono intatti.")
_IN_THE_WAY = fault(
    "file_in_the_way",
    "it is in the way of the results, and spatial_adr did not write it",
    "occupa il posto di un risultato, e non è stato scritto da spatial_adr",
    "Move it, or choose another --out.",
    "Spostarlo, o scegliere un altro --out.",
)
_IS_AN_INPUT = fault(
    "output_is_input",
    "it is an input of the project, and the results would replace it",
    "è un dato di ingresso del progetto, e i risultati lo sostituirebbero",
    "Choose another --out, or copy the input elsewhere.",
    "Scegliere un altro --out, o copiare il file altrove.",
)
_IN_USE = fault(
    "output_locked",
    "it is locked: another program has it open, or it is read-only",
    "è bloccato: è aperto in un altro programma, o è di sola lettura",
    "Close it (in QGIS, remove its layers), or choose another --out. {intact}",
    "Chiuderlo (in QGIS, rimuoverne i layer), o scegliere un altro --out. {intact}",
    intact=_INTACT,
)
_DISK_FULL = fault(
    "disk_full",
    "the disk is full",
    "il disco è pieno",
    "Free some space, or choose another --out. {intact}",
    "Liberare spazio, o scegliere un altro --out. {intact}",
    intact=_INTACT,
)


def require_writable(out: Path, protected: Iterable[Path]) -> None:
    """Fail before the analysis for what would stop the writing after it."""
    with _explained(out):
        _refuse_closed_folder(out)
        previous = [out / name for name in (*_manifest(out), MANIFEST) if (out / name).is_file()]
        _refuse_inputs(previous, protected)
        for folder in {file.parent for file in previous} - {out}:
            _refuse_closed_folder(folder)
        _refuse_held(previous, briefly=True)


@contextmanager
def staged(out: Path, protected: Iterable[Path]) -> Iterator[Path]:
    """A folder to write in. If the block ends well, its files replace the previous results."""
    swap = Swap(out, out / _WORKSPACE)
    with _explained(out):
        _refuse_closed_folder(out)
    with _explained(out), _made(out), exclusive(swap), _explained(out):
        yield swap.incoming
        _publish(swap, list(protected))


@contextmanager
def _made(out: Path) -> Iterator[None]:
    """The folder, for the block. What had to be created for it goes again if it stays empty."""
    absent = [folder for folder in (out, *out.parents) if not os.path.lexists(folder)]
    try:
        if files := [it for it in (out, *out.parents) if it not in absent and it.is_file()]:
            cause = Text("it is a file, not a folder", "è un file, non una cartella")
            raise InputError(Fault("output_not_a_folder", cause, _ELSEWHERE), file=files[0])
        out.mkdir(parents=True, exist_ok=True)
        yield
    finally:
        for folder in absent:
            with suppress(OSError):
                folder.rmdir()


def _refuse_closed_folder(folder: Path) -> None:
    try:
        with _made(folder):
            try_writing(folder)
    except OSError as error:
        if not is_refusal(error) and error.errno != errno.EROFS:
            raise
        cause = Text("you may not write in this folder", "manca il permesso di scrittura")
        raise InputError(Fault("output_forbidden", cause, _ELSEWHERE), file=folder) from None


def _refuse_held(files: Iterable[Path], *, briefly: bool) -> None:
    for file in files:
        if is_held(file, briefly=briefly):
            raise InputError(_IN_USE, file=file)


def _publish(swap: Swap, protected: list[Path]) -> None:
    out, previous = swap.folder, _manifest(swap.folder)
    written = {
        file.relative_to(swap.incoming).as_posix(): _fingerprint(file)
        for file in sorted(swap.incoming.rglob("*"))
        if file.is_file()
    }
    _refuse_inputs([out / name for name in {*written, *previous}], protected)
    for name in written.keys() - previous.keys():
        if os.path.lexists(out / name):
            raise InputError(_IN_THE_WAY, file=out / name)
    present = [name for name in previous if (out / name).is_file()]
    _refuse_held([out / name for name in present], briefly=False)
    edited = [name for name in present if _fingerprint(out / name) != previous[name]]
    (swap.incoming / MANIFEST).write_text(json.dumps(written, indent=1), encoding="utf-8")
    swap.carry_out(
        retired=[name for name in (*present, MANIFEST) if (out / name).exists()],
        kept={name: _free_name(out, name) for name in edited},
        arriving=[*written, MANIFEST],
    )


def _manifest(out: Path) -> dict[str, str]:
    try:
        listed = dict(json.loads(patiently((out / MANIFEST).read_bytes)))
    except (FileNotFoundError, ValueError, TypeError):
        return {}
    inside = out.resolve()
    return {name: mark for name, mark in listed.items() if inside in (out / name).resolve().parents}


def _fingerprint(file: Path) -> str:
    checksum = 0
    with patiently(lambda: file.open("rb")) as stream:
        # Merely opening a GeoPackage in QGIS changes its header.
        stream.seek(_SQLITE_HEADER_BYTES if file.suffix == ".gpkg" else 0)
        while block := stream.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
        return f"{stream.tell()}-{checksum:08x}"


def _free_name(out: Path, name: str) -> str:
    """Where a result that the user has since edited is kept."""
    path = PurePosixPath(name)
    names = (str(path.with_stem(f"{path.stem}.edited-{number}")) for number in count(1))
    return next(other for other in names if not (out / other).exists())


def _refuse_inputs(targets: Iterable[Path], protected: Iterable[Path]) -> None:
    inputs = [file.stat() for file in protected if file.exists()]
    for target in targets:
        if target.exists() and any(map(partial(samestat, target.stat()), inputs)):
            raise InputError(_IS_AN_INPUT, file=target)


@contextmanager
def _explained(out: Path) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        # Each library reports a full disk by an error of its own, so ask the disk.
        if _is_full(out) or getattr(error, "errno", None) in _NO_ROOM:
            raise InputError(_DISK_FULL, file=out) from error
        if isinstance(error, OSError) and is_refusal(error):
            raise InputError(_IN_USE, file=error.filename or out) from error
        if isinstance(error, OSError):
            en = f"the results could not be written ({error.strerror or error})"
            it = f"non è stato possibile scrivere i risultati ({error.strerror or error})"
            mend = joined([_ELSEWHERE, _INTACT], " ")
            raise InputError(Fault("not_written", Text(en, it), mend), file=out) from error
        raise


def _is_full(out: Path) -> bool:
    """Whether a file a little larger than those written so far fails. That finds quotas too."""
    try:
        sizes = [file.stat().st_size for file in (out / _WORKSPACE).rglob("*")]
        try_writing(out, min(max(sizes, default=0), 50 * _SPARE_BYTES) + _SPARE_BYTES)
    except OSError as error:
        return error.errno in _NO_ROOM
    return False
