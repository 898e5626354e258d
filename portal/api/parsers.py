import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import IO, Any

from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from portal.refusals import Refusal


class ExactJSONParser(BaseParser):
    """A number with decimals never passes through a float."""

    media_type = "application/json"

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        assert parser_context is not None
        try:
            # Django's `body`, unlike the stream, is held to the size limit.
            return json.loads(parser_context["request"].body, parse_float=Decimal, parse_constant=str)
        except (ValueError, ArithmeticError) as error:
            raise Refusal.invalid("", f"The body is not valid JSON: {error}.") from None
        except RecursionError:
            raise Refusal.invalid("", "The body is nested too deeply.") from None


class AlwaysJSON(DefaultContentNegotiation):
    """Leaves `?format=` to the exports, and refuses no Accept header."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        first, *others = renderers
        return super().select_renderer(request, [first, *others]) if others else (first, first.media_type)
