"""Reads the reference data that some fails need, in a fixed number of queries."""

from collections.abc import Collection, Iterable
from datetime import date

from django.db import connection

from settlement.accounts.models import ExchangeRate, Security, Venue
from settlement.penalties.models import CashRate, Liquidity, Scope, SecurityRate, SmeListing
from settlement.penalties.rules.sums import Charge, Dated, Instrument, Reference, price_days

LATEST_PRICES = """
    SELECT DISTINCT p.isin, p.date, p.price
    FROM unnest(%s::text[], %s::date[]) AS wanted (isin, day), LATERAL (
        SELECT * FROM accounts_price WHERE isin = wanted.isin AND date <= wanted.day ORDER BY date DESC LIMIT 1
    ) AS p
"""


def for_charges(charges: Iterable[Charge]) -> Reference:
    return for_days({(charge.isin, day) for charge in charges for day in price_days(charge)})


def for_days(wanted: Collection[tuple[str, date]]) -> Reference:
    """For at least one (ISIN, day)."""
    isins, days = [isin for isin, _ in wanted], [day for _, day in wanted]
    with connection.cursor() as cursor:
        cursor.execute(LATEST_PRICES, [isins, days])
        prices = cursor.fetchall()
    rates = ExchangeRate.objects.values_list("currency", "date", "rate")
    earlier_rates = rates.filter(date__lt=min(days)).order_by("currency", "-date").distinct("currency")
    securities = Security.objects.filter(isin__any=set(isins)).values_list("isin", *Instrument._fields)
    of_these = {"security__any": set(isins)}
    return Reference(
        instruments={row[0]: Instrument._make(row[1:]) for row in securities},
        sme_venues=frozenset(Venue.objects.filter(sme_growth=True).values_list("mic", flat=True)),
        prices=Dated(prices),
        exchange_rates=Dated(rates.filter(date__range=(min(days), max(days))).union(earlier_rates)),
        security_rates=Dated(SecurityRate.objects.values_list("rate_type", "valid_from", "basis_points")),
        cash_rates=Dated(CashRate.objects.values_list("currency", "valid_from", "percent")),
        liquidity=Dated(Liquidity.objects.filter(**of_these).values_list("security", "valid_from", "liquid")),
        scope=Dated(Scope.objects.filter(**of_these).values_list("security", "valid_from", "penalties_apply")),
        sme_listings=Dated(SmeListing.objects.values_list("venue", "valid_from", "sme_growth")),
    )
