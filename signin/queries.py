"""Who has which second factor, who must have one, and who is locked out."""

from typing import Any

from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import Exists, OuterRef, QuerySet, Subquery, TextField, Value
from django.db.models.functions import Coalesce, Concat
from django.utils import timezone

from portal import queries
from portal.actors import Actor
from portal.models import Depository, User
from signin.models import Tally
from signin.services.lockout import BY_NAME

FACTORS = {"totp": "authenticator app", "webauthn": "passkey", "recovery_codes": "recovery codes"}


def factors(user: Any) -> QuerySet[Any]:
    """Recovery codes only stand in for these."""
    return Authenticator.objects.filter(user=user).exclude(type=Authenticator.Type.RECOVERY_CODES)


def with_second_factor(users: QuerySet[User]) -> QuerySet[Any]:
    for_operators = Subquery(Depository.objects.values("requires_second_factor"))
    return users.annotate(
        has_second_factor=Exists(factors(OuterRef("pk"))),
        needs_second_factor=Coalesce("organisation__requires_second_factor", for_operators),
    )


def credentials(actor: Actor) -> QuerySet[Any]:
    key = Concat(Value(BY_NAME.prefix), OuterRef("username"), output_field=TextField())
    lock = Tally.objects.filter(key=key, count__gte=BY_NAME.failures, expires_at__gt=timezone.now())
    return with_second_factor(queries.users(actor)).annotate(
        factors=ArraySubquery(factors(OuterRef("pk")).order_by("type").values("type")),
        single_sign_on=Exists(SocialAccount.objects.filter(user=OuterRef("pk"))),
        locked_until=Subquery(lock.values("expires_at")),
    )


def factor_names(user: Any) -> str:
    """Of a row of `credentials`."""
    return ", ".join(FACTORS[kind] for kind in dict.fromkeys(user.factors)).capitalize()
