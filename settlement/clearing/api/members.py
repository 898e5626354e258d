from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import StaticCollection
from portal.api.serializers import Key, Reason, Record
from settlement.accounts.queries import accounts
from settlement.clearing import filters, queries
from settlement.clearing.models import Member, PowerOfAttorney, SettlementAccount
from settlement.clearing.services import settings


class ClearingMemberSerializer(Record):
    account = Key(accounts, "number")
    ccp_account = Key(accounts, "number")

    class Meta:
        model = Member
        fields = "__all__"


class Members(StaticCollection):
    """Clearing members, each with the account on which its CCP faces it."""

    serializer_class = ClearingMemberSerializer
    filterset_class = filters.MemberFilters

    def rows(self) -> QuerySet[Member]:
        return queries.members(self.actor)


class SettlementAccountSerializer(Record):
    member = Key(queries.members, "code")
    account = Key(accounts, "number", help_text="The account on these books that its deliveries settle on.")
    party_bic = serializers.CharField(read_only=True, help_text="As the T2S account number gives it.")

    class Meta:
        model = SettlementAccount
        fields = "__all__"


class SettlementAccounts(StaticCollection):
    """A member's accounts at the settlement locations."""

    serializer_class = SettlementAccountSerializer
    filterset_class = filters.SettlementAccountFilters

    def rows(self) -> QuerySet[SettlementAccount]:
        return queries.settlement_accounts(self.actor)

    def _choose(self, pk: str, *, hold: bool) -> Response:
        settings.choose_hold(actor=self.actor, ids=[int(pk)], hold=hold, **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(self.request, pk)

    @extend_schema(request=Reason)
    @action(["post"], detail=True, url_path="instruct-held")
    def instruct_held(self, request: Request, pk: str) -> Response:
        """The account's owner has its future deliveries instructed on hold."""
        return self._choose(pk, hold=True)

    @extend_schema(request=Reason)
    @action(["post"], detail=True, url_path="instruct-released")
    def instruct_released(self, request: Request, pk: str) -> Response:
        """The account's owner has its future deliveries instructed released."""
        return self._choose(pk, hold=False)


class PowerSerializer(Record):
    settlement_account = serializers.PrimaryKeyRelatedField(
        queryset=SettlementAccount.objects.select_related("account"),
        pk_field=serializers.IntegerField(min_value=0, max_value=2**63 - 1),
        help_text="Its id.",
    )

    class Meta:
        model = PowerOfAttorney
        fields = "__all__"


class Powers(StaticCollection):
    """Without one in force, the CCP instructs nothing on a settlement account. `valid_until` revokes it."""

    serializer_class = PowerSerializer
    filterset_class = filters.PowerFilters

    def rows(self) -> QuerySet[PowerOfAttorney]:
        return queries.powers(self.actor)
