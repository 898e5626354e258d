"""The action buttons on one record's page: those that are not possible say why."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from django.urls import reverse

from portal.actions import Action, action_named
from portal.actors import Actor


class Button(NamedTuple):
    action: Action
    url: str
    why_not: str


def buttons_for(
    actor: Actor, names: Iterable[str], pk: int, obstacles: Mapping[str, str] | None = None
) -> list[Button]:
    """Each action is asked why it is not possible, unless `obstacles` already says so for all of them."""
    actions = {name: action_named(name) for name in names}
    return [
        Button(
            action,
            f"{reverse('action', args=[name])}?ids={pk}",
            obstacles[name] if obstacles else action.why_not(actor, pk),
        )
        for name, action in actions.items()
        if actor.may(action.permission)
    ]
