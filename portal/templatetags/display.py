"""Tags and filters that every template has."""

from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any

from django import template
from django.template import RequestContext
from lucide.templatetags.lucide import lucide

from formats import figures
from portal.lists import cells
from portal.views.frame import frame_context

register = template.Library()
register.simple_tag(cells.chip, name="chip")
register.filter("shown", cells.shown)
register.filter("money", figures.money)


@register.simple_tag
@cache
def icon(name: str) -> str:
    return lucide(name, size=15, **{"class": "icon", "aria-hidden": "true"}) if name else ""


@register.filter
def figure(value: Decimal | int | None, currency: str = "") -> str:
    return "" if value is None else figures.grouped(Decimal(value), currency)


@register.filter
def until(moment: datetime, now: datetime) -> str:
    """As `2 h 10 min`."""
    hours, minutes = divmod(max(0, int(moment.timestamp() - now.timestamp()) // 60), 60)
    if hours >= 48:
        return f"{hours // 24} days"
    return f"{hours} h {minutes:02} min" if hours else f"{minutes} min"


@register.simple_tag(takes_context=True)
def load_frame(context: RequestContext) -> dict[str, Any]:
    return frame_context(context.request, page=context.request.path)
