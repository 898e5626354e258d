from django.db.models import QuerySet

from custody.filters import IncomeTransferFilters, MarketRuleFilters
from custody.models import IncomeTransfer, MarketRule
from custody.queries import records
from portal.api.base import StaticCollection
from portal.api.serializers import Key, Record
from settlement.accounts import queries as account_queries


class IncomeTransferSerializer(Record):
    account = Key(account_queries.accounts, "number")
    transfer_account = Key(account_queries.accounts, "number")

    class Meta:
        model = IncomeTransfer
        fields = "__all__"


class IncomeTransfers(StaticCollection):
    """Where an account's cash proceeds are credited. Posting one again corrects it."""

    serializer_class = IncomeTransferSerializer
    filterset_class = IncomeTransferFilters

    def rows(self) -> QuerySet[IncomeTransfer]:
        return records.income_transfers(self.actor)


class MarketRuleSerializer(Record):
    isin = Key(account_queries.securities, "isin", source="security")

    class Meta:
        model = MarketRule
        exclude = ["security"]


class MarketRules(StaticCollection):
    """When a security's claims and transformations are raised. Posting one again corrects it."""

    serializer_class = MarketRuleSerializer
    filterset_class = MarketRuleFilters

    def rows(self) -> QuerySet[MarketRule]:
        return MarketRule.objects.select_related("security")
