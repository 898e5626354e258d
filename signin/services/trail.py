"""What signing in leaves in the journal."""

from django.http import HttpRequest

from portal.actors import Actor, Channel, Role
from portal.clock import read_clock
from portal.models import User
from portal.services import journal
from signin.network import client_address

STRANGER = Actor("Not signed in", Role.VIEWER, Channel.SCREEN)


def entry(kind: str, user: User | None, **data: str) -> journal.Entry:
    """A name that is nobody's is not kept: it is often a password, typed in the wrong place."""
    if user is None:
        return journal.Entry(kind, "stranger", 0, "Unknown user", None, data=data)
    return journal.Entry(kind, User._meta.label_lower, user.pk, user.username, user.organisation_id, data=data)


def note(request: HttpRequest, kind: str, user: User | None, **data: str) -> None:
    actor = request.user.acting() if isinstance(request.user, User) else STRANGER
    journal.record([entry(kind, user, **data, address=client_address(request))], actor=actor, clock=read_clock())
