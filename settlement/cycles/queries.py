from django.db.models import QuerySet

from portal.actors import Actor, Permission
from settlement.cycles.models import Cycle


def cycles(actor: Actor) -> QuerySet[Cycle]:
    actor.require(Permission.OPERATE)
    return Cycle.objects.all()
