"""Files that are damaged, mislabelled or oddly saved, and the simple headed table."""

import zipfile

import pytest

from spatial_adr import capacity
from spatial_adr.errors import InputError
from spatial_adr.files.tables.read import read_sheets, read_table
from spatial_adr.text import Notices
from tests.survey.support import rows_of, write, write_book

ALIASES = {"well": ["pozzo"], "level": ["quota falda"]}


def table_of(folder, data, name="levels.csv"):
    (folder / name).write_bytes(data)
    return read_table(folder / name, ALIASES, ["well", "level"])


@pytest.mark.parametrize(
    "data",
    [
        b"well,level\nP1,92.5\n",
        b"sep=;\r\nPOZZO;Quota falda (m s.l.m.)\r\nP1;92,5",
        b"Titolo, con virgole, molte\n\nPozzo;Quota falda\n;m\nP1;92,5\n\nNota: misure, stimate\n",
        b"well\tlevel_m\rP1\t92.5\r\x1a",
        b'"well", "level"\n"P1", "92,5"\n',
        b"well   level\nP1     92.5\n",
        "well;level;note\nP1;92,5;più\n".encode("utf-16-be"),
        "well;level;città;".encode() + b"pi\xf9\nP1;92,5;;\n",
    ],
)
def test_ways_to_save_one_table(tmp_path, data):
    table = table_of(tmp_path, data, "levels.xls")
    assert (table.text("well").tolist(), table.numbers("level").tolist()) == (["P1"], [92.5])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\n \n", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (bytes(range(256)) * 9, "not a table"),
        ("well,level\nСкважина,3\n".encode("cp1251"), "row 2.*UTF-8"),
        (b"well,level\nP1,92,5\n", "row 2.*more fields"),
        (b"well,level\n" + b"P1,1\n" * 300 + b"P1,92,5\n", "row 302.*more fields"),
        (b'well,level\n"P1,92\nP2,93\n', "row 2.*quote"),
        (b'well,level\n"P1,92\nP2,93\nP3",94\n', "row 2.*quote"),
        (b"well,height\nP1,92\n", "no column for 'level'.*'height'"),
        (b"well,level,level\nP1,92,93\n", "both stand for 'level'"),
        (b"well,level\nP1,high\n", "row 2, column B: 'high' under 'level' is not a number"),
        (b"well;level\nP1;92.230\nP2;92.310\nP3;92.400\n", "ambiguous"),
    ],
)
def test_files_that_are_refused(tmp_path, data, message):
    with pytest.raises(InputError, match=message):
        table_of(tmp_path, data).numbers("level")


def test_levels_to_the_millimetre_between_commas(tmp_path):
    table = table_of(tmp_path, b"well,level\nP1,92.230\nP2,92.310\nP3,92.400\n")
    assert table.numbers("level").tolist() == [92.23, 92.31, 92.4]


def test_a_sheet_can_be_named(tmp_path):
    sheets = {name: rows_of(f"well | level\nP1 | ={name}") for name in ("2023", "2024")}
    path = write_book(tmp_path / "levels.xlsx", sheets)
    with pytest.raises(InputError, match=r"levels.xlsx\|layername=2023"):
        read_table(path, ALIASES)
    named = read_table(path.with_name("levels.xlsx|layername=2024"), ALIASES)
    assert named.numbers("level").tolist() == [2024]


def test_a_missing_file_suggests_the_nearest(tmp_path):
    write(tmp_path / "Analisi.csv", [["a"]])
    with pytest.raises(InputError, match=r"no such file. Did you mean 'Analisi.csv'"):
        read_sheets(tmp_path / "analisi2.csv", Notices())


def test_limits_refuse_before_reading(tmp_path):
    huge = tmp_path / "huge.csv"
    with huge.open("wb") as stream:
        stream.truncate(capacity.LIMITS["file_bytes"].most + 1)
    with pytest.raises(InputError, match="limit of 1,000,000,000"):
        read_sheets(huge, Notices())
    huge.write_bytes(b"a,b" + b"\n" * 10_000_001)
    with pytest.raises(InputError, match="10,000,001 rows"):
        read_sheets(huge, Notices())
    for count in (1e300, float("inf"), float("nan")):
        with pytest.raises(InputError, match="larger cell size"):
            capacity.require("grid_cells", count)


def with_stray_cell(path, rows, row, column):
    """The workbook, with a space in that cell."""
    if path.suffix == ".xlsx":
        import xlsxwriter

        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            sheet.merge_range(0, 0, 0, 1, rows[0][0])
            for i, cells in enumerate(rows[1:], 1):
                sheet.write_row(i, 0, cells)
            sheet.write(row, column, " ")
            sheet.write(row, column - 1, "far")
        return path
    with zipfile.ZipFile(write_book(path, {"A": rows}, [(0, 0, 0, 1)])) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    more = (
        f'<table:table-row table:number-rows-repeated="{row - len(rows)}"><table:table-cell/>'
        f'</table:table-row><table:table-row><table:table-cell table:number-columns-repeated="'
        f'{column - 1}"/>{cell.format("far")}{cell.format(" ")}</table:table-row></table:table>'
    )
    parts["content.xml"] = parts["content.xml"].replace(b"</table:table>", more.encode())
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
@pytest.mark.parametrize(("column", "letters"), [(90, "CL"), (16_383, "XFC")])
def test_memory_follows_the_cells_that_hold_something(tmp_path, suffix, column, letters):
    rows = [["levels", "", "x"], ["well", "level", "x"], ["P1", 92.5, 1.0]]
    path = with_stray_cell(tmp_path / f"stray{suffix}", rows, 1_048_575, column)
    (grid,) = read_sheets(path, Notices())
    assert grid.codes.size < 100
    assert grid.row(2)[:3] == ["P1", "92.5", "1"]
    i, j = (int(it[0]) for it in (grid.pool[grid.codes] == "far").nonzero())
    assert grid.where(i, j).en == f"row 1048576, column {letters}"


def test_cells_along_a_diagonal_are_refused(tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "diagonal.xlsx") as book:
        sheet = book.add_worksheet()
        for k in range(3000):
            sheet.write(k, k, 1)
    with pytest.raises(InputError, match="scattered"):
        read_sheets(tmp_path / "diagonal.xlsx", Notices())


def test_last_rows_of_statistics_and_a_repeated_unit_change_nothing(tmp_path):
    rows = rows_of(
        "Pozzo | Quota (m)\nP1 | 98,5 m\nMax | 97m\nP3 | 96\nMedia | 97,2\nTotale | 291,5"
    )
    aliases = {"location": ["pozzo"], "level": ["quota"]}
    table = read_table(write(tmp_path / "levels.csv", rows), aliases)
    assert table.numbers("level").tolist() == [98.5, 97, 96]
    with pytest.raises(InputError, match="'97 ft' under"):
        read_table(write(tmp_path / "levels.csv", [*rows[:2], ["P2", "97 ft"]]), aliases).numbers(1)


def test_a_long_file_keeps_its_cells_however_each_column_repeats(tmp_path):
    rows = [[f"S{i // 40}", f"{i * 7919 % 3001}.5", f"n{i}", "x" * (i % 2)] for i in range(45_000)]
    (tmp_path / "long.csv").write_text("\n".join(";".join(row).rstrip(";") for row in rows))
    (grid,) = read_sheets(tmp_path / "long.csv", Notices())
    assert grid.pool[grid.codes].tolist() == rows
