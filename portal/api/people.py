from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal import queries
from portal.api.base import Collection, Creatable, StaticCollection
from portal.api.serializers import Key, Reason, Record
from portal.filters import OrganisationFilters, TokenFilters, UserFilters
from portal.models import Organisation, Token, User
from portal.services import tokens


class OrganisationSerializer(Record):
    class Meta:
        model = Organisation
        fields = "__all__"


class Organisations(StaticCollection):
    """Participants. Each sees only itself."""

    serializer_class = OrganisationSerializer
    filterset_class = OrganisationFilters

    def rows(self) -> QuerySet[Organisation]:
        return queries.organisations(self.actor)


class UserSerializer(Record):
    organisation = Key(queries.organisations, "code", allow_null=True)

    class Meta:
        model = User
        fields = ["id", "username", "name", "email", "role", "organisation", "is_active", "last_login"]


class Users(Collection):
    """People who can sign in. The operator edits them in the admin site."""

    serializer_class = UserSerializer
    filterset_class = UserFilters

    def rows(self) -> QuerySet[User]:
        return queries.users(self.actor)


class TokenSerializer(Record):
    organisation = Key(queries.organisations, "code", allow_null=True, help_text="Null: the operator.")
    name = serializers.CharField(max_length=60, default="API")
    token = serializers.CharField(source="secret", read_only=True, required=False, help_text="Shown once.")

    class Meta:
        model = Token
        fields = ["id", "organisation", "name", "prefix", "token", "created_at", "revoked_at"]
        read_only_fields = ["prefix", "created_at", "revoked_at"]


class Tokens(Creatable):
    """API tokens. The operator issues them, and only their hashes are kept."""

    serializer_class = TokenSerializer
    filterset_class = TokenFilters
    secret_fields = ["token"]

    def rows(self) -> QuerySet[Token]:
        return queries.tokens(self.actor)

    @transaction.atomic
    def write(self, items: Sequence[dict[str, Any]]) -> list[Token]:
        issued = [tokens.issue(actor=self.actor, **item) for item in items]
        for token, secret in issued:
            token.secret = secret  # type: ignore[attr-defined]
        return [token for token, _ in issued]

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def revoke(self, request: Request, pk: str) -> Response:
        """Ends a token for good."""
        tokens.revoke(actor=self.actor, ids=[int(pk)], **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(request, pk)
