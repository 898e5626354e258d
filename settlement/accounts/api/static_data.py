from django.db.models import QuerySet

from portal import queries as portal_queries
from portal.api.base import StaticCollection
from portal.api.serializers import Key, Record
from settlement.accounts import filters, queries
from settlement.accounts.models import Account, CashLimit, ExchangeRate, Price, Security, Venue


class AccountSerializer(Record):
    organisation = Key(portal_queries.organisations, "code")
    settlement_agent = Key(queries.accounts, "number", required=False, allow_null=True)

    class Meta:
        model = Account
        exclude = ["kind"]


class Accounts(StaticCollection):
    """An account holds securities and cash."""

    serializer_class = AccountSerializer
    filterset_class = filters.AccountFilters

    def rows(self) -> QuerySet[Account]:
        return queries.accounts(self.actor).select_related("settlement_agent")


class CashLimitSerializer(Record):
    account = Key(queries.accounts, "number")

    class Meta:
        model = CashLimit
        fields = "__all__"


class CashLimits(StaticCollection):
    """How far below zero settlement may take an account's cash. Posting one again corrects it."""

    serializer_class = CashLimitSerializer
    filterset_class = filters.CashLimitFilters

    def rows(self) -> QuerySet[CashLimit]:
        return self.actor.scope(CashLimit.objects.select_related("account"), "account__organisation_id")


class SecuritySerializer(Record):
    class Meta:
        model = Security
        fields = "__all__"


class Securities(StaticCollection):
    """The securities that can be held and settled."""

    serializer_class = SecuritySerializer
    filterset_class = filters.SecurityFilters

    def rows(self) -> QuerySet[Security]:
        return queries.securities(self.actor)


class VenueSerializer(Record):
    class Meta:
        model = Venue
        fields = "__all__"


class Venues(StaticCollection):
    """Places of trade."""

    serializer_class = VenueSerializer
    filterset_class = filters.VenueFilters

    def rows(self) -> QuerySet[Venue]:
        return Venue.objects.all()


class PriceSerializer(Record):
    isin = Key(queries.securities, "isin", source="security")

    class Meta:
        model = Price
        fields = ["id", "isin", "date", "price"]


class Prices(StaticCollection):
    """Posting a price again for the same day corrects it."""

    serializer_class = PriceSerializer
    filterset_class = filters.PriceFilters
    sorts = {"date": "date"}

    def rows(self) -> QuerySet[Price]:
        return Price.objects.select_related("security")


class ExchangeRateSerializer(Record):
    class Meta:
        model = ExchangeRate
        fields = "__all__"


class ExchangeRates(StaticCollection):
    """Units for one euro. Posting a rate again for the same day corrects it."""

    serializer_class = ExchangeRateSerializer
    filterset_class = filters.ExchangeRateFilters
    sorts = {"date": "date"}

    def rows(self) -> QuerySet[ExchangeRate]:
        return ExchangeRate.objects.all()
