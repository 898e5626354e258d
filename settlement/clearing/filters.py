from django.db.models import Q

from portal.clock import read_clock
from portal.lists.filters import Choice, Day, Filters, Pasted, QuickView, Whole
from settlement.clearing.models import ClearedTrade, EligibilityFile
from settlement.clearing.rules.locations import HOME_MARKETS, LOCATIONS, REGULAR
from settlement.instructions.models import Direction, Status

LOCATION_CHOICES = list(LOCATIONS.items())
PENDING = Q(transaction=None) | Q(transaction__status=Status.MATCHED)


class InstrumentFilters(Filters):
    search_fields = ["isin__istartswith", "name__icontains"]
    quick_views = [QuickView("home", "With a home market", ~Q(home_csd=""), "No instrument has a home market.")]

    isin = Pasted(label="ISIN", upper=True)
    home_csd = Choice(label="Home CSD", choices=list(HOME_MARKETS.items()))


class RegisteredShareFilters(Filters):
    isin = Pasted(label="ISIN", upper=True)


class FileFilters(Filters):
    state = Choice(label="Status", choices=EligibilityFile.State.choices)
    valid_from = Day(label="Valid from")


class RuleFilters(Filters):
    search_fields = ["clearing_member__iexact", "trading_member__iexact", "account__icontains", "isin__iexact"]
    quick_views = [
        QuickView("home", "Home markets", Q(location__in=HOME_MARKETS)),
        QuickView("regular", "Regular", Q(location__in=REGULAR)),
    ]

    clearing_member = Pasted(label="Clearing member", upper=True)
    trading_member = Pasted(label="Trading member", upper=True)
    account_type = Pasted(label="Account type", upper=True)
    position_account = Pasted(label="Position account", upper=True)
    isin = Pasted(label="ISIN", upper=True)
    currency = Pasted(label="Currency", upper=True)
    location = Choice(label="Location", choices=LOCATION_CHOICES)
    account = Pasted(label="Account")


class MemberFilters(Filters):
    code = Pasted(label="Clearing member", upper=True)
    account = Pasted("account__number", label="Account")


class SettlementAccountFilters(Filters):
    member = Pasted("member__code", label="Clearing member", upper=True)
    location = Choice(label="Location", choices=LOCATION_CHOICES)
    number = Pasted(label="Number at the location")
    account = Pasted("account__number", label="Settles on")


class PowerFilters(Filters):
    reference = Pasted(label="Reference", separators=r"\r\n\t")
    settlement_account = Whole(label="Settlement account")


class PositionFilters(Filters):
    search_fields = ["security__isin__istartswith", "security__name__icontains", "member__code__iexact"]

    clearing_member = Pasted("member__code", label="Clearing member", upper=True)
    trading_member = Pasted(label="Trading member", upper=True)
    location = Choice("settlement_account__location", label="Location", choices=LOCATION_CHOICES)
    isin = Pasted("security_id", label="ISIN", upper=True)
    currency = Pasted(label="Currency", upper=True)
    trade_date = Day(label="Trade date")
    settlement_date = Day(label="Settlement date")


class NetPositionFilters(PositionFilters):
    quick_views = [
        QuickView("split", "Split", Q(quantity__gt=0, cash__gt=0) | Q(quantity__lt=0, cash__lt=0)),
        QuickView("cash_only", "Cash only", Q(quantity=0) & ~Q(cash=0)),
        QuickView("flat", "Flat", Q(quantity=0, cash=0)),
    ]


class TradeFilters(PositionFilters):
    search_fields = ["reference__istartswith", *PositionFilters.search_fields]
    quick_views = [QuickView("open", "To be netted", Q(position=None), "Every trade has been netted.")]

    reference = Pasted(label="Reference", upper=True)
    side = Choice(label="Side", choices=ClearedTrade.Side.choices)
    position = Whole(label="Net position")


def overdue() -> Q:
    return PENDING & Q(position__settlement_date__lt=read_clock().business_date)


class DeliveryFilters(Filters):
    search_fields = ["position__security__isin__istartswith", "position__member__code__iexact"]
    quick_views = [
        QuickView("pending", "Pending", PENDING, "No delivery is pending."),
        QuickView("overdue", "Overdue", overdue, "No delivery is overdue."),
        QuickView("waiting", "Not instructed", Q(transaction=None), "Every delivery has been instructed."),
        QuickView("settled", "Settled", Q(transaction__settled_on__isnull=False), "No delivery has settled."),
    ]

    clearing_member = Pasted("position__member__code", label="Clearing member", upper=True)
    trading_member = Pasted("position__trading_member", label="Trading member", upper=True)
    location = Choice("position__settlement_account__location", label="Location", choices=LOCATION_CHOICES)
    direction = Choice(label="Member's direction", choices=Direction.choices)
    isin = Pasted("position__security_id", label="ISIN", upper=True)
    currency = Pasted(label="Currency", upper=True)
    trade_date = Day("position__trade_date", label="Trade date")
    settlement_date = Day("position__settlement_date", label="Settlement date")
    settled_on = Day("transaction__settled_on", label="Settled on")
    position = Whole(label="Net position")


class ShareFilters(Filters):
    clearing_member = Pasted("member__code", label="Clearing member", upper=True)
    month = Day("imbalance__month", label="First day of the month")
