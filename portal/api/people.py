from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal import queries
from portal.actors import Role
from portal.api.administering import Administered, accounts_field, perform
from portal.api.base import StaticCollection
from portal.api.serializers import Key, Reason, Record, Strict
from portal.api.work import ApprovalSerializer
from portal.filters import OrganisationFilters, UserFilters
from portal.models import Organisation, User
from portal.services import passwords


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
    organisation = Key(queries.organisations, "code", allow_null=True, required=False, help_text="Yours by default.")
    accounts = accounts_field()
    has_password = serializers.BooleanField(source="has_usable_password", read_only=True)
    reason = serializers.CharField(max_length=350, write_only=True, required=False, allow_blank=True)

    class Meta:
        model = User
        fields = [
            *("id", "username", "name", "email", "role", "organisation", "accounts"),
            *("is_active", "has_password", "last_login", "reason"),
        ]
        read_only_fields = ["is_active", "last_login"]


class UserChange(Reason):
    name = serializers.CharField(max_length=140, required=False, allow_blank=True)
    email = serializers.EmailField(max_length=254, required=False, allow_blank=True)
    role = serializers.ChoiceField(Role.choices, required=False)
    accounts = accounts_field()


class PasswordLinkSerializer(Strict):
    url = serializers.CharField(help_text="Shown once.")
    expires_at = serializers.DateTimeField()


ANSWERS = {200: UserSerializer, 202: ApprovalSerializer}


@extend_schema_view(create=extend_schema(responses={201: UserSerializer, 202: ApprovalSerializer}))
class Users(Administered):
    """People who can sign in. A signed-in administrator's write answers 202, with the request to be approved."""

    serializer_class = UserSerializer
    filterset_class = UserFilters
    secret_fields = ["url"]
    add_action = "add-user"

    def rows(self) -> QuerySet[User]:
        return queries.users(self.actor)

    def write(self, items: Sequence[dict[str, Any]]) -> list[User]:
        return list(self.rows().filter(pk__any=[outcome.id for outcome in self.add_each(items)]).order_by("id"))

    @extend_schema(request=UserChange, responses=ANSWERS)
    def partial_update(self, request: Request, pk: str) -> Response:
        return perform(self, "change-user", pk, UserChange)

    @extend_schema(request=Reason, responses=ANSWERS)
    @action(["post"], detail=True)
    def deactivate(self, request: Request, pk: str) -> Response:
        """Signs the user out and keeps them out. An organisation's only administrator is refused."""
        return perform(self, "deactivate-user", pk, Reason)

    @extend_schema(request=Reason, responses=ANSWERS)
    @action(["post"], detail=True)
    def reactivate(self, request: Request, pk: str) -> Response:
        """Lets the user sign in again."""
        return perform(self, "reactivate-user", pk, Reason)

    @extend_schema(request=Reason, responses=ANSWERS)
    @action(["post"], detail=True, url_path="renew-password-link")
    def renew_password_link(self, request: Request, pk: str) -> Response:
        """Grants a new one-time link, which is sent by e-mail or else waits to be collected."""
        return perform(self, "renew-password-link", pk, Reason)

    @extend_schema(request=None, responses=PasswordLinkSerializer)
    @action(["post"], detail=True, url_path="collect-password-link")
    def collect_password_link(self, request: Request, pk: str) -> Response:
        """Shows the link, once, to whoever asked for it."""
        link, path = passwords.collect(actor=self.actor, user_id=int(pk))
        answer = {"url": request.build_absolute_uri(path), "expires_at": link.expires_at}
        return Response(PasswordLinkSerializer(answer).data)
