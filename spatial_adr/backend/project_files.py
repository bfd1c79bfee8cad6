"""Between the panel's values and a project file."""

import json
import re
import shutil
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from spatial_adr.backend.caller import FILE, PANEL, Caller, Values
from spatial_adr.errors import InputError, fault
from spatial_adr.project.declaration import typed_values
from spatial_adr.project.load import load_project, project_from, put, read_toml, write_toml
from spatial_adr.project.model import FORMAT, Project, declarations
from spatial_adr.project.paths import relative_to
from spatial_adr.sample_sites import sample_folder
from spatial_adr.text import Text

_AFTER_THE_VERDICT = ("report.", "outputs.", "uncertainty.", "decisions.")


def that_decide(values: Values) -> Values:
    """Without the keys of the wording and of the further analyses, which change no verdict."""
    return {key: it for key, it in values.items() if not key.startswith(_AFTER_THE_VERDICT)}


def project_of(values: Values, base: str | None = None) -> Project:
    """`values` alone, or over the project file `base`."""
    content = read_toml(Path(base)) if base else {}
    for key, value in _with_left_out(values).items():
        put(content, key, _with_paths(value, str))
    return project_from(content, base or PANEL)


def load(caller: Caller, path: str) -> Values:
    """The file's own default language holds, not that of QGIS."""
    project = load_project(path)
    return {"language": project.language} | {
        key: _plain(value) for key, value in typed_values(project) if key != "format"
    }


def demo(caller: Caller, name: str, folder: str) -> Values:
    copy = Path(folder) / "data"
    try:
        shutil.copytree(sample_folder(name), copy, ignore=shutil.ignore_patterns("results"))
    except OSError as error:
        failure = fault(
            "not_written",
            "the demo cannot be copied ({why})",
            "non è possibile copiare l'esempio ({why})",
            why=error,
        )
        raise InputError(failure, file=copy) from None
    values = load(caller, str(copy / "site.toml"))
    del values["language"]
    return values


def save(caller: Caller, values: Values, path: str) -> None:
    project_of(values)
    file, values = Path(path), _with_left_out(values)
    keys = sorted((key for key in declarations() if key in values), key=_table)
    lines = [f"format = {FORMAT}"]
    for table, members in groupby(keys, _table):
        lines += [f"\n[{table}]"] if table else []
        for key in members:
            value = _with_paths(values[key], lambda it: relative_to(Path(it), file.parent))
            lines.append(f"{key.rpartition('.')[2]} = {_toml(value)}")
    write_toml(
        file,
        "\n".join(lines) + "\n",
        "w",
        Text("Choose another folder.", "Scegliere un'altra cartella."),
    )


def references(value: Any) -> Iterator[Mapping[str, Any]]:
    if isinstance(value, Mapping) and FILE in value:
        yield value
    elif isinstance(value, Mapping | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from references(item)


def _with_left_out(values: Values) -> Values:
    """What the copies of the input layers lack is said in the project, so that no run forgets."""
    found = [
        {"input": key.removeprefix("inputs."), **reference["left_out"]}
        for key, value in values.items()
        if key.startswith("inputs.")
        for reference in references(value)
        if reference.get("left_out")
    ]
    return {**values, "left_out": [*values.get("left_out", ()), *found]} if found else values


def _table(key: str) -> str:
    return key.rpartition(".")[0]


def _with_paths(value: Any, spell: Callable[[str], str]) -> Any:
    if isinstance(value, list):
        return [_with_paths(item, spell) for item in value]
    if not isinstance(value, Mapping):
        return value
    if FILE in value:
        return spell(value[FILE])
    return {name: _with_paths(item, spell) for name, item in value.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        value = {name: item for name, item in value if name in value.model_fields_set}
    if isinstance(value, Mapping):
        return {name: _plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, Path):
        return {FILE: str(value)}
    return value.isoformat() if isinstance(value, date) else value


def _toml(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_toml, value))}]"
    if isinstance(value, Mapping):
        pairs = (
            f"{name if re.fullmatch(r'[A-Za-z_]+', name) else _toml(name)} = {_toml(item)}"
            for name, item in value.items()
        )
        return f"{{ {', '.join(pairs)} }}"
    # JSON's strings, numbers and flags are TOML's too, but for one control character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
