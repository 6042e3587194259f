"""Turns a file or pasted text into grids of cells, however it was saved."""

import codecs
import csv
import io
import os
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from machdyn_nb.errors import InputError

MEGABYTE = 1_000_000
# JupyterLab drops its connection on an upload of more than 10 MiB.
MOST_BYTES, MOST_UNPACKED_BYTES = 10 * MEGABYTE, 60 * MEGABYTE
MOST_ROWS, MOST_COLUMNS, MOST_ZIP_ENTRIES = 250_000, 100, 200
TOP_ROWS = 60  # The heading must be this near the top.
_MOST_CELLS = 5_000_000
_SEPARATORS = "\t;,|"
_TEXT_ENDINGS = (".csv", ".tsv", ".txt")
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)

Source = str | bytes | bytearray | memoryview | os.PathLike[str]


class Grid(NamedTuple):
    """One sheet or text file. Row n of the source is ``rows[n - 1]``."""

    name: str
    rows: list[list[Any]]
    separator: str = ""


def refuse(reason: str) -> InputError:
    return InputError("readings", None, reason)


def grids(source: Source) -> list[Grid]:
    if isinstance(source, os.PathLike):
        try:
            with Path(source).open("rb") as stream:
                source = stream.read(MOST_BYTES + 1)
        except OSError as error:
            raise refuse(f"{error.filename} cannot be opened: {error.strerror}") from None
    if len(source) > MOST_BYTES:
        raise refuse(f"The file is larger than the limit of {MOST_BYTES // MEGABYTE} MB.")
    found = [_text_grid("", source)] if isinstance(source, str) else _file_grids(bytes(source))
    found = [grid for grid in found if any(str(cell).strip() for row in grid.rows for cell in row)]
    if not found:
        raise refuse("There are no readings here: it is empty.")
    return found


def _file_grids(data: bytes) -> list[Grid]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refuse(
            "This is an old .xls or a password-protected workbook. Save it as .xlsx or CSV."
        )
    if not data.startswith(b"PK\x03\x04"):
        return [_text_grid("", decode(data))]
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return list(_zip_grids(archive, data))
    except InputError:
        raise
    except ZIP_ERRORS:
        raise refuse("This zip or xlsx file is damaged or locked. Export it again.") from None


def _zip_grids(archive: zipfile.ZipFile, data: bytes) -> Iterator[Grid]:
    entries = archive.infolist()
    if len(entries) > MOST_ZIP_ENTRIES:
        raise refuse(f"The zip holds more than the limit of {MOST_ZIP_ENTRIES} files.")
    if sum(entry.file_size for entry in entries) > MOST_UNPACKED_BYTES:
        raise refuse(
            f"Unpacked, it is larger than the limit of {MOST_UNPACKED_BYTES // MEGABYTE} MB."
        )
    if "xl/workbook.xml" in archive.namelist():
        yield from _sheets(archive, data)
        return
    tables = [
        entry
        for entry in entries
        if entry.filename.lower().endswith(_TEXT_ENDINGS)
        # phyphox keeps notes on the phone in meta/, and macOS adds shadows of each file.
        and not re.search(r"(^|/)(meta/|__macosx/|\.)", entry.filename.lower())
    ]
    if not tables:
        raise refuse(
            "There is no CSV, TSV or text file in this zip. Save the readings as CSV or xlsx."
        )
    for entry in tables:
        yield _text_grid(Path(entry.filename).stem, decode(_read_entry(archive, entry)))


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """Unpack no more than the size that the entry declares, whatever it really holds."""
    with archive.open(entry) as stream:
        return stream.read(entry.file_size)


def _sheets(archive: zipfile.ZipFile, data: bytes) -> Iterator[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    for entry in archive.infolist():
        xml = _read_entry(archive, entry)
        if "worksheets/" in entry.filename:
            # A sheet is unpacked as a full rectangle, so one far-off cell could fill the memory.
            filled = re.findall(rb"""\br=["']([A-Z]+)(\d+)["'][^>]*(?<!/)>""", xml)
            letters = max((cell[0] for cell in filled), key=lambda c: (len(c), c), default=b"A")
            columns = sum((c - 64) * 26**power for power, c in enumerate(reversed(letters)))
            _require_size(max((int(cell[1]) for cell in filled), default=0), columns)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            if not name.startswith("Metadata"):
                yield Grid(name, workbook.get_sheet_by_name(name).to_python(skip_empty_area=False))
    except CalamineError:
        raise refuse("This workbook is damaged. Save it again, or save it as CSV.") from None


def _require_size(rows: int, columns: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or rows * columns > _MOST_CELLS:
        limit = f"{MOST_ROWS} rows, {MOST_COLUMNS} columns or {_MOST_CELLS} cells"
        raise refuse(f"The table is larger than the limit of {limit}.")


def decode(data: bytes) -> str:
    """Follow a byte-order mark; else try UTF-16, UTF-8 and Windows' western code page."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = data.decode("utf-32", "replace")
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = data.decode("utf-16", "replace")
    elif data[:400].count(0) > len(data[:400]) / 4:
        little = data[1:400:2].count(0) > data[:400:2].count(0)
        text = data.decode("utf-16-le" if little else "utf-16-be", "replace")
    else:
        try:
            text = data.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = data.decode("cp1252", "replace")
    text = text.rstrip("\x00\x1a")
    if "\x00" in text or text.startswith("%PDF"):
        raise refuse("This is not a text file. Use CSV, TSV, xlsx or a phyphox zip.")
    return text


def _text_grid(name: str, text: str) -> Grid:
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
    _require_size(text.count("\n"), 1)
    declared = re.match(r'"?sep=(.)"?[^\S\n]*(?=\n)', text)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared else _separator(text)
    if separator == " ":
        rows = [split_at_spaces(line) for line in text.split("\n")]
    else:
        try:
            rows = list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))
        except csv.Error:
            raise refuse(
                "A cell is far too long. Look for a quotation mark that is not closed."
            ) from None
    _require_size(len(rows), max(map(len, rows), default=0))
    return Grid(name, rows, separator)


def split_at_spaces(line: str) -> list[str]:
    """Split at wide gaps if there are any. A unit in brackets stays with its name."""
    line = line.strip()
    return re.split(
        r"\s{2,}" if "  " in line and re.search("[A-Za-z] [A-Za-z]", line) else r"\s+(?![\s(\[])",
        line,
    )


def _separator(text: str) -> str:
    """Pick the mark that splits the most lines. A comma may be a decimal mark, so it loses ties."""
    lines = [
        re.sub(r'"[^"]*"', '""', line).strip(" ")
        for line in text[:20_000].split("\n")[: 2 * TOP_ROWS]
    ]
    lines = [line for line in lines if line.strip()]
    counts = {mark: sum(mark in line for line in lines) for mark in _SEPARATORS}
    for mark in sorted("\t;", key=lambda mark: (mark not in "".join(lines[:1]), -counts[mark])):
        # Rows may have been typed with commas under a heading that has none.
        heads_it = bool(lines) and mark in lines[0].strip() and "," not in lines[0]
        if heads_it or counts[mark] > counts[","] / 2:
            return mark
    best = max(counts, key=lambda mark: counts[mark])
    return best if counts[best] else " "
