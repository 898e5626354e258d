import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import IO, Any

from django.conf import settings
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from portal.refusals import Refusal

DEEPEST, MOST_VALUES = 16, 1_000_000
TOO_DEEP = f"JSON is nested at most {DEEPEST} levels deep."


def _check_shape(document: Any) -> None:
    """Level by level, so that no serializer begins on a list that it would have to refuse."""
    level = [document]
    for _ in range(DEEPEST):
        if not (level := [value for value in level if type(value) in (dict, list)]):
            return
        if max(map(len, level)) > settings.LARGEST_LIST:
            raise Refusal("too_large", f"A list has at most {settings.LARGEST_LIST:,} items. Split it.")
        level = [inner for value in level for inner in (value.values() if type(value) is dict else value)]
    if any(type(value) in (dict, list) for value in level):
        raise Refusal("too_large", TOO_DEEP)


class ExactJSONParser(BaseParser):
    """A number with decimals never passes through a float."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        assert parser_context is not None
        body = parser_context["request"].body
        # Counted before parsing: as objects, tiny values take thirty times the memory.
        if sum(map(body.count, b",[{")) > MOST_VALUES:
            raise Refusal("too_large", f"JSON holds at most {MOST_VALUES:,} values. Split it.")
        try:
            document = json.loads(body, parse_float=Decimal, parse_constant=str)
        except (ValueError, ArithmeticError) as error:
            raise Refusal.invalid("", f"The body is not valid JSON: {error}.") from None
        except RecursionError:
            raise Refusal("too_large", TOO_DEEP) from None
        _check_shape(document)
        return document


class AlwaysJSON(DefaultContentNegotiation):
    """Leaves `?format=` to the exports, and refuses no Accept header."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        first, *others = renderers
        return super().select_renderer(request, [first, *others]) if others else (first, first.media_type)
