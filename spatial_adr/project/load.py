"""From a TOML file, a mapping or a layer's fields to validated values."""

import codecs
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from spatial_adr.errors import Fault, InputError, Problems, fault
from spatial_adr.project.declaration import Origin, Value, typed_values
from spatial_adr.project.faults import explain, unknown_key_mend
from spatial_adr.project.model import FORMAT, Project, declarations
from spatial_adr.text import Text, joined, phrase

# These describe the run or its files, and so cannot differ from one polygon to the next.
_SITE_WIDE = (
    "inputs",
    "columns",
    "samples",
    "measurements",
    "uncertainty",
    "decisions",
    "surfaces",
    "outputs",
)
_PATH_LINE = re.compile(r'^\s*[\w.]+\s*=\s*[\["].*', re.MULTILINE)
_CONTROL_ESCAPE = re.compile(r'"[^"\n]*(?<!\\)\\[btnfr][^"\n]*\.\w{2,7}"')
_PATH_MEND = Text(
    "Write paths with /, or in single quotes.", "Scrivere i percorsi con /, o tra apici singoli."
)
_NOT_TEXT = fault(
    "project_not_text",
    "it is not a text file in UTF-8, UTF-16 or Windows-1252",
    "non è un file di testo in UTF-8, UTF-16 o Windows-1252",
    "Save the project file as UTF-8.",
    "Salvare il file di progetto in UTF-8.",
)
_FLAG_FOR_NUMBER = fault(
    "not_a_number",
    "true or false is not a number",
    "true e false non sono numeri",
    "Give a number.",
    "Indicare un numero.",
)


def load_project(path: str | PathLike[str]) -> Project:
    path = Path(path)
    return project_from(read_toml(path), path)


def project_from(content: Mapping[str, Any], path: str | PathLike[str]) -> Project:
    """Validate `content` as if it stood in the file `path`."""
    path = Path(path)
    version = content.get("format", FORMAT)
    if isinstance(version, int) and version > FORMAT:
        later = fault(
            "later_format",
            "it is of format {version}, and this release reads up to format {known}",
            "è nel formato {version}, e questa versione legge fino al formato {known}",
            "Upgrade spatial_adr.",
            "Aggiornare spatial_adr.",
            version=version,
            known=FORMAT,
        )
        raise InputError(later, file=path, key="format")
    project = _validated(content, path)
    project._path = path.absolute()
    return project


def overrides_from(
    attributes: Mapping[str, Any], file: str | PathLike[str], where: Text | str
) -> dict[str, Value]:
    """The fields of a feature that are named like a key. Empty ones say nothing."""
    content: dict[str, Any] = {}
    problems = Problems()
    for field, value in attributes.items():
        with problems.gather():
            key = _key_of(str(field), file, where)
            if key and not _is_blank(value):
                put(content, key, _field_value(key, value))
    problems.raise_any()
    if not content:
        return {}
    note = joined([Path(file).name, where])
    typed = typed_values(_validated(content, Path(file), where))
    return {key: Value(value, Origin.USER, note) for key, value in typed}


def put(content: dict[str, Any], key: str, value: Any) -> None:
    """Set a dotted key in nested tables."""
    *tables, leaf = key.split(".")
    for table in tables:
        content = content.setdefault(table, {})
    content[leaf] = value


def read_toml(path: Path) -> dict[str, Any]:
    text = _read_text(path)
    for line in _PATH_LINE.findall(text):
        # "data\new.csv" is valid TOML, with a line break in the name.
        if found := _CONTROL_ESCAPE.search(line):
            cause = phrase(
                "a backslash in {path} starts an escape",
                "una barra rovesciata in {path} è letta come carattere speciale",
                path=found.group(),
            )
            raise InputError(Fault("backslash_in_path", cause, _PATH_MEND), file=path)
    # Text pasted from a web page has no-break spaces round its equals signs.
    text = re.sub(r"(?m)^[\w. \xa0]+=[ \xa0]*", lambda key: key[0].replace("\xa0", " "), text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = "".join(re.findall(r" \(at line.*", str(error)))
        place = place.replace("at line", "riga").replace("column", "colonna")
        twice = re.search("twice|overwrite|Duplicate", str(error))
        said = "una chiave o una tabella è ripetuta" if twice else "la sintassi TOML non è valida"
        cause = Text(f"not valid TOML: {error}", said + place)
        raise InputError(Fault("not_toml", cause, _toml_mend(text, error)), file=path) from None


def write_toml(path: Path, text: str, mode: str, mend: Text) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open(mode, encoding="utf-8") as stream:
            stream.write(text)
    except OSError as error:
        cause = Text(f"cannot be written ({error.strerror})", f"non scrivibile ({error.strerror})")
        raise InputError(Fault("not_written", cause, mend), file=path) from None


def _read_text(path: Path) -> str:
    """Decode any of the encodings that Notepad offers."""
    try:
        data = path.read_bytes()
    except OSError as error:
        cause = Text(f"cannot be read ({error.strerror})", f"non è leggibile ({error.strerror})")
        cause = Text("it is a folder", "è una cartella") if path.is_dir() else cause
        mend = Text("Give the path of a .toml project file.", "Indicare un file di progetto .toml.")
        raise InputError(Fault("project_unreadable", cause, mend), file=path) from None
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    with suppress(UnicodeError):
        text = data.decode("utf-16") if is_utf16 else data.decode("utf-8-sig", "surrogateescape")
        # Bytes that are not UTF-8 were typed in Windows-1252, perhaps only some of them.
        text = re.sub("[\udc80-\udcff]+", _as_windows_text, text)
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(_NOT_TEXT, file=path)


def _as_windows_text(stray: re.Match[str]) -> str:
    text = stray[0].encode("utf-8", "surrogateescape").decode("cp1252")
    # Western text has an accent here and there. Other scripts fill whole words with high bytes.
    if sum(map(str.isalpha, text)) > 1 and len(text) > 3:
        raise UnicodeError(text)
    return text


def _toml_mend(text: str, error: Exception) -> Text:
    found = re.search(r"line (\d+)", str(error))
    line = text.split("\n")[int(found.group(1)) - 1] if found else ""
    if "\\" in line:
        return _PATH_MEND
    if re.search(r"=\s*-?\d+,\d", line):
        return Text(
            "Write numbers with a decimal point.", "Scrivere i numeri con il punto decimale."
        )
    if re.search("[“”‘’]", line):
        return Text("Use straight quotes.", "Usare le virgolette dritte.")
    return Text(
        "Each line is `key = value`, with text in quotes, and a key or table appears once.",
        "Ogni riga è `chiave = valore`, con i testi tra virgolette; chiavi e tabelle sono uniche.",
    )


def _validated(content: Mapping[str, Any], path: Path, where: Text | str | None = None) -> Project:
    problems = Problems()
    for key in _flags_for_numbers(content):
        problems.found.append(InputError(_FLAG_FOR_NUMBER, file=path, key=key))
    try:
        project = Project.model_validate(content, context={"folder": path.absolute().parent})
    except ValidationError as error:
        problems.found.append(explain(error, path, where))
    problems.raise_any()
    return project


def _flags_for_numbers(content: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    """Pydantic would read `true` as 1."""
    for name, value in content.items():
        key = f"{prefix}{name}"
        if key not in declarations():
            if isinstance(value, Mapping):
                yield from _flags_for_numbers(value, f"{key}.")
        elif isinstance(value, bool) and set(declarations()[key].types) <= {float, int}:
            yield key


def _key_of(field: str, file: str | PathLike[str], where: Text | str) -> str | None:
    """The key that a field sets. Formats that forbid the dot write `soil_texture`."""
    name = field.strip().lower()
    if name in ("land_use", "profile"):
        return name
    keys = [key for key in declarations() if "." in key and not key.startswith(_SITE_WIDE)]
    for key in keys:
        if name in (key, key.replace(".", "_")):
            return key
    if "." in name and name.partition(".")[0] in {key.partition(".")[0] for key in keys}:
        cause = Text(f"the field {field!r} is not a key", f"il campo {field!r} non è una chiave")
        unknown = Fault("unknown_key", cause, unknown_key_mend(name))
        raise InputError(unknown, file=file, where=where, key=name)
    return None


def _is_blank(value: Any) -> bool:
    # The layer's table is pandas's, whose several nulls print as these.
    return value is None or str(value).strip() in ("", "nan", "<NA>", "NaT")


def _field_value(key: str, value: Any) -> Any:
    if not isinstance(value, str):
        return value.item() if hasattr(value, "item") else value
    return value.strip().lower() if declarations()[key].choices else value.strip()
