"""What an instruction has cost, and what it will cost if it fails today.

The sums are annotations, so that a list can be ordered by them. The rates in them come from `rules.sums`.
"""

import json
from collections.abc import Sequence
from decimal import ROUND_UP, Context
from typing import Any

from django.db.models import Case, DecimalField, Exists, F, Func, OuterRef, Q, QuerySet, Subquery, Sum, Value, When
from django.db.models.functions import Coalesce, Concat, Round

from formats.figures import ZERO
from portal.clock import Clock, read_clock
from settlement.instructions.filters import sided
from settlement.instructions.models import PENDING, Instruction, Origin
from settlement.penalties.models import Penalty
from settlement.penalties.queries import reference
from settlement.penalties.queries.penalties import ACTIVE
from settlement.penalties.rules.liability import RESTRICTIONS
from settlement.penalties.rules.sums import UNAMENDED

EUROS: "DecimalField[Any, Any]" = DecimalField()
# A recurring decimal that was cut short would turn an exact half cent downward.
UPWARD = Context(prec=40, rounding=ROUND_UP)
OWN_HOLD = sided(own_hold=True) | sided(own_finding="LINK")
OTHERS_FAULT = ~OWN_HOLD & (sided(other_hold=True) | sided(other_finding__in=["LINK", "LACK", "MONY"]))
RESTRICTED = Q(transaction__delivery_finding__in=RESTRICTIONS) | Q(transaction__receipt_finding__in=RESTRICTIONS)
BY_TERMS = (When(quantity=0, then=Value("CASH")), When(Q(direction="receive") & ~Q(currency=""), then=Value("MIXE")))


def with_penalty_so_far(rows: QuerySet[Any]) -> QuerySet[Any]:
    charged = Penalty.objects.filter(ACTIVE, payer_instruction=OuterRef("pk")).values("payer_instruction")
    total = Subquery(charged.annotate(total=Sum("amount")).values("total"))
    return rows.annotate(penalty_so_far=Coalesce(total, ZERO, output_field=EUROS))


def _liable(clock: Clock) -> Q:
    due = Q(transaction__status__in=PENDING, transaction__route="", settlement_date__lte=clock.booking_date)
    return due & ~Q(origin=Origin.PENALTY) & ~RESTRICTED & ~OTHERS_FAULT


def _cost_of_a_day(rows: QuerySet[Any], clock: Clock) -> Any:
    """To the instruction's owner, if the fail is its own. Null where reference data is missing."""
    day = clock.booking_date
    of_tariff = Case(*BY_TERMS, When(place_of_trade="", then=Value("SECU")), default=Value("SME"))
    kinds = set(rows.filter(_liable(clock)).order_by().values_list("security", "currency", of_tariff).distinct())
    if not kinds:
        return Value(ZERO)
    # Whether a venue's rate applies is decided below, so the usual one may be needed too.
    kinds |= {(isin, currency, "SECU") for isin, currency, name in kinds if name == "SME"}
    data, euros_a_unit = reference.for_days({(isin, day) for isin, _, _ in kinds}), {}
    for isin, currency, name in kinds:
        basis = data.basis(isin, "SECU" if name == "SME" else name, currency, name == "SME", day, day, UNAMENDED)
        if basis is None or not basis.missing:
            euros_a_unit[f"{isin}{currency}{name}"] = f"{UPWARD.divide(*basis.fraction):f}" if basis else "0"

    venues = [mic for mic in {*data.sme_venues, *data.sme_listings.series} if data.is_sme(mic, day)]
    other_leg = Instruction.objects.filter(transaction=OuterRef("transaction")).exclude(pk=OuterRef("pk"))
    tariff = Case(
        *BY_TERMS,
        When(~Q(place_of_trade__in=venues), then=Value("SECU")),
        When(Exists(other_leg.exclude(place_of_trade=OuterRef("place_of_trade"))), then=Value("SECU")),
        default=Value("SME"),
    )
    rate = Func(
        *(Value(json.dumps(euros_a_unit)), Concat("security_id", "currency", tariff)),
        template="(%(expressions)s)::numeric",
        arg_joiner="::jsonb ->> ",
        output_field=EUROS,
    )
    units = Case(
        When(quantity=0, then=F("transaction__amount") - F("transaction__settled_amount")),
        default=F("transaction__quantity") - F("transaction__settled_quantity"),
        output_field=EUROS,
    )
    return Round(units * rate, 2, output_field=EUROS)


def with_penalty_today(rows: QuerySet[Any]) -> QuerySet[Any]:
    """Zero where, as things stand, the counterparty would pay."""
    clock = read_clock()
    cost = Case(When(_liable(clock), then=_cost_of_a_day(rows, clock)), default=ZERO, output_field=EUROS)
    return rows.alias(penalty_estimate=cost).annotate(penalty_today=Coalesce(cost, ZERO, output_field=EUROS))


def load_so_far(instructions: Sequence[Any]) -> None:
    charged = Penalty.objects.filter(ACTIVE, payer_instruction__any=[row.pk for row in instructions])
    sums = dict(charged.values_list("payer_instruction").annotate(Sum("amount")))
    for row in instructions:
        row.penalty_so_far = sums.get(row.pk, ZERO)


def load_today(instructions: Sequence[Any]) -> None:
    """Sets `penalty_today`; to None where it cannot be told for want of reference data."""
    pending = [row.pk for row in instructions if row.transaction.pending]
    rows = with_penalty_today(Instruction.objects.filter(pk__any=pending)) if pending else None
    costs = {} if rows is None else dict(rows.annotate(cost=F("penalty_estimate")).values_list("pk", "cost"))
    for row in instructions:
        row.penalty_today = costs.get(row.pk, ZERO)
