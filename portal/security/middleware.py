from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from portal.refusals import Refusal
from portal.views.errors import refused


class BodyLimit:
    """Refuses a body by its headers, at every door. Django alone would first write a form's file to disk."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        length, largest = request.headers.get("Content-Length", ""), settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if not length and "Transfer-Encoding" in request.headers:
            # Django would take the body for empty, and the release of a part would then release everything.
            detail = "Send the body with a Content-Length, not in chunks. Nothing was done."
            return refused(request, Refusal("length_required", detail))
        if length.isdecimal() and (len(length) > 18 or int(length) > largest):
            detail = f"A request, with its file, has at most {largest / 2**20:g} MB. Nothing was done: split it."
            return refused(request, Refusal("too_large", detail))
        return self.get_response(request)
