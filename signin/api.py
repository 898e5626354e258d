from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from portal.api.base import Collection
from portal.api.serializers import Key, Reason, Record, Strict
from portal.models import User
from portal.queries import organisations
from signin import queries
from signin.filters import CredentialFilters
from signin.services import credentials


class CredentialsSerializer(Record):
    organisation = Key(organisations, "code", allow_null=True)
    factors = serializers.ListField(child=serializers.ChoiceField(["totp", "webauthn"]))
    needs_second_factor = serializers.BooleanField()
    single_sign_on = serializers.BooleanField()
    locked_until = serializers.DateTimeField(allow_null=True)

    class Meta:
        model = User
        fields = ["id", "username", "organisation", "factors", "needs_second_factor", "single_sign_on", "locked_until"]


class ResetReason(Strict):
    reason = serializers.CharField(max_length=350, help_text="How you made sure who was asking.")


class SignInPolicy(Strict):
    requires_second_factor = serializers.BooleanField()


class Credentials(Collection):
    """How each user signs in. The ids are those of `users/`."""

    serializer_class = CredentialsSerializer
    filterset_class = CredentialFilters

    def rows(self) -> QuerySet[Any]:
        return queries.credentials(self.actor)

    @extend_schema(request=Reason)
    @action(["post"], detail=True)
    def unlock(self, request: Request, pk: str) -> Response:
        """Ends a lockout."""
        credentials.unlock(actor=self.actor, ids=[int(pk)], **self.read_body(Reason))[0].raise_if_refused()
        return self.retrieve(request, pk)

    @extend_schema(request=ResetReason)
    @action(["post"], detail=True)
    def reset(self, request: Request, pk: str) -> Response:
        """Removes the user's second factors and the link to single sign-on, and ends the user's sessions."""
        credentials.reset(actor=self.actor, ids=[int(pk)], **self.read_body(ResetReason))[0].raise_if_refused()
        return self.retrieve(request, pk)

    @extend_schema(request=None, responses=SignInPolicy)
    @action(["post"], detail=False, url_path="require-second-factor")
    def require_second_factor(self, request: Request) -> Response:
        """Requires a second factor of the caller's organisation or, from the operator, of its own staff."""
        self.read_body(Strict)
        credentials.require_second_factor(actor=self.actor)
        return Response(SignInPolicy(credentials.policy_holder(self.actor)).data)
