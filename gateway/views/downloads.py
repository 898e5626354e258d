from io import BytesIO

from django.http import FileResponse, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404

from formats.tables.layouts import write_template
from gateway import queries
from gateway.mappings.table import tables
from gateway.models import Upload
from portal.lists.downloads import download
from portal.refusals import Refusal
from portal.views.frame import actor_of


def original(upload: Upload) -> FileResponse:
    """Always as bytes to save: a browser must not run what someone has uploaded."""
    content = BytesIO(upload.content)
    return FileResponse(content, as_attachment=True, filename=upload.name, content_type="application/octet-stream")


def template(name: str, kind: str) -> HttpResponseBase:
    if name not in tables():
        raise Refusal("not_found", f"There is no such table. These exist: {', '.join(tables())}.")
    layout = tables()[name].layout
    if kind != "xlsx":
        return download(name, kind, list(layout.columns), [])
    write_template(file := BytesIO(), layout)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=f"{name}.xlsx")


def table_template(request: HttpRequest, name: str) -> HttpResponseBase:
    return template(name, request.GET.get("format", "xlsx"))


def upload_file(request: HttpRequest, pk: int) -> FileResponse:
    return original(get_object_or_404(queries.uploads(actor_of(request)), pk=pk))
