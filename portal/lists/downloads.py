"""Exports as HTTP answers, in flat memory."""

import tempfile
from collections.abc import Iterable, Sequence

from django.http import FileResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from formats.exports import Cell, csv_chunks, write_xlsx
from portal.refusals import Refusal


def download(name: str, kind: str, header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> StreamingHttpResponse:
    if kind == "csv":
        headers = {"Content-Disposition": content_disposition_header(True, f"{name}.csv")}
        return StreamingHttpResponse(csv_chunks(header, rows), "text/csv; charset=utf-8", headers=headers)
    if kind != "xlsx":
        raise Refusal.invalid("format", "The formats are csv and xlsx.")
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    write_xlsx(file, header, rows)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{name}.xlsx")
