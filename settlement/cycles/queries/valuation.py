"""Reads the prices and rates by which a cycle weighs transactions."""

from collections.abc import Collection
from datetime import date
from decimal import Decimal

from django.db.models import OuterRef, Subquery

from settlement.accounts.models import Price, Security
from settlement.accounts.queries import latest_rates
from settlement.cycles.rules.book import Valuation


def valuation(isins: Collection[str], day: date) -> Valuation:
    """That day's prices and rates, else the latest before. A price in a currency with no rate is no price."""
    if not isins:
        return Valuation()
    rates = latest_rates(day)
    latest = Price.objects.filter(security=OuterRef("isin"), date__lte=day).order_by("-date").values("price")[:1]
    securities = Security.objects.filter(isin__any=isins, currency__any=rates).annotate(latest=Subquery(latest))
    prices = {
        security.isin: security.value_of(Decimal(1), security.latest) / rates[security.currency]
        for security in securities.only("isin", "currency", "quantity_type").order_by()
        if security.latest is not None
    }
    return Valuation(prices, rates)
