from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal import queries as portal_queries
from portal.api.administering import perform
from portal.api.base import StaticCollection
from portal.api.serializers import Key, Reason, Record
from portal.api.work import ApprovalSerializer
from settlement.accounts import filters, queries
from settlement.accounts.models import Account, CashLimit, ExchangeRate, Partial, Price, Security, Venue


class AccountSerializer(Record):
    organisation = Key(portal_queries.organisations, "code")
    settlement_agent = Key(queries.accounts, "number", required=False, allow_null=True)

    class Meta:
        model = Account
        exclude = ["kind"]


class AccountDefaults(Reason):
    partial = serializers.ChoiceField(Partial.choices, required=False)  # type: ignore[assignment]
    sequence = serializers.ChoiceField(Account.Sequence.choices, required=False)
    hold_exchange_deliveries = serializers.BooleanField(required=False)


class Accounts(StaticCollection):
    """An account holds securities and cash."""

    serializer_class = AccountSerializer
    filterset_class = filters.AccountFilters

    def rows(self) -> QuerySet[Account]:
        return queries.accounts(self.actor).select_related("settlement_agent")

    @extend_schema(request=AccountDefaults, responses={200: AccountSerializer, 202: ApprovalSerializer})
    @action(["post"], detail=True, url_path="change-defaults")
    def change_defaults(self, request: Request, pk: str) -> Response:
        """For a signed-in administrator it answers 202, with the request to be approved."""
        return perform(self, "account-defaults", pk, AccountDefaults)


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
        return queries.cash_limits(self.actor)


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
