"""A request whose body is a file."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from rest_framework import serializers
from rest_framework.request import Request

from portal.api.serializers import Strict
from portal.refusals import Refusal

FILE = {"application/octet-stream": OpenApiTypes.BINARY}


class FileName(Strict):
    name = serializers.CharField(default="Sent over REST", max_length=140, help_text="Of the file, for the list.")


def file_in(request: Request) -> dict[str, Any]:
    """Its `name` and `content`."""
    if request.content_type.startswith("multipart/"):
        raise Refusal.invalid("", "Send the file itself as the body, not as a form.")
    options = FileName(data=request.query_params.dict())
    options.is_valid(raise_exception=True)
    return {**options.validated_data, "content": request.body}
