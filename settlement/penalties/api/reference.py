from django.db.models import QuerySet

from portal.api.base import StaticCollection
from portal.api.serializers import Key, Record
from settlement.accounts.models import Venue
from settlement.accounts.queries import securities
from settlement.penalties import filters
from settlement.penalties.models import CashRate, Liquidity, Scope, SecurityRate, SmeListing

BY_DATE = {"valid_from": "valid_from"}


class SecurityRateSerializer(Record):
    class Meta:
        model = SecurityRate
        fields = "__all__"


class SecurityRates(StaticCollection):
    """What a lack of securities costs. Posting a rate again for the same date corrects it."""

    serializer_class = SecurityRateSerializer
    filterset_class = filters.SecurityRateFilters
    sorts = BY_DATE

    def rows(self) -> QuerySet[SecurityRate]:
        return SecurityRate.objects.all()


class CashRateSerializer(Record):
    class Meta:
        model = CashRate
        fields = "__all__"


class CashRates(StaticCollection):
    """What a lack of cash costs. Posting a rate again for the same date corrects it."""

    serializer_class = CashRateSerializer
    filterset_class = filters.CashRateFilters
    sorts = BY_DATE

    def rows(self) -> QuerySet[CashRate]:
        return CashRate.objects.all()


class LiquiditySerializer(Record):
    isin = Key(securities, "isin", source="security")

    class Meta:
        model = Liquidity
        fields = ["id", "isin", "valid_from", "liquid"]


class LiquidityIndicators(StaticCollection):
    """Whether a share is liquid from a date on. Before its first row, the security's own flag holds."""

    serializer_class = LiquiditySerializer
    filterset_class = filters.SecurityRowFilters
    sorts = BY_DATE

    def rows(self) -> QuerySet[Liquidity]:
        return Liquidity.objects.select_related("security")


class ScopeSerializer(Record):
    isin = Key(securities, "isin", source="security")

    class Meta:
        model = Scope
        fields = ["id", "isin", "valid_from", "penalties_apply"]


class Scopes(StaticCollection):
    """Whether penalties apply to a security from a date on. Before its first row, its own flag holds."""

    serializer_class = ScopeSerializer
    filterset_class = filters.SecurityRowFilters
    sorts = BY_DATE

    def rows(self) -> QuerySet[Scope]:
        return Scope.objects.select_related("security")


class SmeListingSerializer(Record):
    mic = Key(lambda actor: Venue.objects.all(), "mic", source="venue")

    class Meta:
        model = SmeListing
        fields = ["id", "mic", "valid_from", "sme_growth"]


class SmeListings(StaticCollection):
    """Whether a venue is an SME growth market from a date on. Before its first row, its own flag holds."""

    serializer_class = SmeListingSerializer
    filterset_class = filters.SmeListingFilters
    sorts = BY_DATE

    def rows(self) -> QuerySet[SmeListing]:
        return SmeListing.objects.select_related("venue")
