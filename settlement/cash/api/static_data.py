from django.db.models import QuerySet

from portal.api.base import StaticCollection
from portal.api.serializers import Key, Record
from settlement.accounts import queries as account_queries
from settlement.cash import filters, queries
from settlement.cash.models import CashOption, Currency, CurrencyHoliday


class CurrencySerializer(Record):
    class Meta:
        model = Currency
        fields = "__all__"


class Currencies(StaticCollection):
    """The currencies that can be paid in and out, with their deadlines and correspondents."""

    serializer_class = CurrencySerializer
    filterset_class = filters.CurrencyFilters

    def rows(self) -> QuerySet[Currency]:
        return Currency.objects.all()


class CurrencyHolidaySerializer(Record):
    class Meta:
        model = CurrencyHoliday
        fields = "__all__"


class CurrencyHolidays(StaticCollection):
    """Days on which a currency is not paid in or out."""

    serializer_class = CurrencyHolidaySerializer
    filterset_class = filters.CurrencyFilters

    def rows(self) -> QuerySet[CurrencyHoliday]:
        return CurrencyHoliday.objects.all()


class CashOptionSerializer(Record):
    account = Key(account_queries.accounts, "number")

    class Meta:
        model = CashOption
        fields = "__all__"


class Options(StaticCollection):
    """Whether an account's late instructions are repaired, and which account is a bank's principal one."""

    serializer_class = CashOptionSerializer
    filterset_class = filters.OptionFilters

    def rows(self) -> QuerySet[CashOption]:
        return queries.options(self.actor)
