from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal import queries
from portal.api.administering import Administered, accounts_field, at_index
from portal.api.serializers import Key, Reason, Record
from portal.api.work import ApprovalSerializer
from portal.filters import TokenFilters
from portal.models import Token
from portal.services import tokens


class TokenSerializer(Record):
    organisation = Key(queries.organisations, "code", allow_null=True, help_text="Null: the operator.")
    name = serializers.CharField(max_length=60, default="API")
    accounts = accounts_field()
    state = serializers.ChoiceField(Token.State.choices, read_only=True)
    token = serializers.CharField(source="secret", read_only=True, required=False, help_text="Shown once.")
    reason = serializers.CharField(max_length=350, write_only=True, required=False, allow_blank=True)

    class Meta:
        model = Token
        fields = [
            *("id", "organisation", "name", "read_only", "accounts", "expires_on", "state"),
            *("prefix", "token", "created_at", "revoked_at", "reason"),
        ]
        read_only_fields = ["prefix", "created_at", "revoked_at"]


def _with_secret(token: Any, secret: str) -> Token:
    token.secret = secret
    return token


@extend_schema_view(create=extend_schema(responses={201: TokenSerializer, 202: ApprovalSerializer}))
class Tokens(Administered):
    """API tokens. Only their hashes are kept. An administrator's POST answers 202, with the request."""

    serializer_class = TokenSerializer
    filterset_class = TokenFilters
    secret_fields = ["token"]
    add_action = "issue-token"

    def rows(self) -> QuerySet[Token]:
        return queries.tokens(self.actor)

    @transaction.atomic
    def write(self, items: Sequence[dict[str, Any]]) -> list[Token]:
        issued = []
        for index, item in enumerate(items):
            with at_index(index):
                issued.append(_with_secret(*tokens.issue(actor=self.actor, **item)))
        return issued

    @extend_schema(request=None)
    @action(["post"], detail=True)
    def collect(self, request: Request, pk: str) -> Response:
        """Makes the secret of an approved token and shows it, once, to whoever asked for it."""
        return Response(self.present([_with_secret(*tokens.collect(actor=self.actor, token_id=int(pk)))])[0])

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def revoke(self, request: Request, pk: str) -> Response:
        """Ends a token for good."""
        tokens.revoke(actor=self.actor, ids=[int(pk)], **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(request, pk)
