from io import BytesIO

from django.http import FileResponse, HttpRequest
from django.shortcuts import get_object_or_404

from gateway import queries
from gateway.models import Upload
from portal.views.frame import actor_of


def original(upload: Upload) -> FileResponse:
    """Always as bytes to save: a browser must not run what someone has uploaded."""
    content = BytesIO(upload.content)
    return FileResponse(content, as_attachment=True, filename=upload.name, content_type="application/octet-stream")


def upload_content(request: HttpRequest, pk: int) -> FileResponse:
    return original(get_object_or_404(queries.uploads(actor_of(request)), pk=pk))
