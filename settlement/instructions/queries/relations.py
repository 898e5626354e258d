"""An instruction's links and pool, seen from that instruction."""

from dataclasses import dataclass, field
from typing import NamedTuple

from portal.actors import Actor
from portal.lists.cells import chip
from settlement.instructions import queries
from settlement.instructions.models import Instruction, Link, Position, Status
from settlement.instructions.services.changes import POOL
from settlement.instructions.summaries import status_chip


class Relative(NamedTuple):
    reference: str
    instruction: Instruction | None
    """None while it has not arrived."""
    link: str
    """As the action that removes it names it."""
    holder: int | None
    """The instruction that the link belongs to; None for a fellow member of the pool."""
    hidden: bool = False
    """It is on an account that the actor does not have."""

    @property
    def chip(self) -> str:
        if self.hidden:
            return chip("On another account")
        return status_chip(self.instruction) if self.instruction else chip("Not arrived", "warn")


@dataclass
class Relations:
    before: list[Relative] = field(default_factory=list)
    """Those that this instruction waits for."""
    together: list[Relative] = field(default_factory=list)
    after: list[Relative] = field(default_factory=list)
    noted: list[Relative] = field(default_factory=list)
    missing_from_pool: int = 0

    def __bool__(self) -> bool:
        return bool(self.before or self.together or self.after or self.noted or self.missing_from_pool)

    @classmethod
    def of(cls, actor: Actor, instruction: Instruction) -> "Relations":
        """Needs `queries.attach_details`. Links never leave an organisation, but they can leave an account."""
        found = cls()
        alike = {Position.WITH.value: found.together, Position.INFO.value: found.noted}
        outgoing = alike | {Position.AFTE.value: found.before, Position.BEFO.value: found.after}
        incoming = alike | {Position.AFTE.value: found.after, Position.BEFO.value: found.before}
        for link in instruction.own_links:
            outgoing[link.position].append(Relative(link.reference, link.target, str(link), instruction.pk))
        for link in Link.objects.filter(target=instruction).select_related("instruction__transaction").order_by("id"):
            holder = link.instruction
            incoming[link.position].append(Relative(holder.reference, holder, str(link), holder.pk))
        if pool := instruction.pool:
            members = list(pool.members.select_related("transaction").order_by("id"))
            found.together += [
                Relative(member.reference, member, f"{POOL} {pool}", None)
                for member in members
                if member != instruction
            ]
            found.missing_from_pool = max(0, pool.count - sum(row.status != Status.CANCELLED for row in members))
        if actor.is_limited:
            found._hide_from(actor, instruction)
        return found

    def _hide_from(self, actor: Actor, instruction: Instruction) -> None:
        """The reference in one of its own links is among its terms, and stays."""
        groups = (self.before, self.together, self.after, self.noted)
        ids = [row.instruction.pk for group in groups for row in group if row.instruction]
        visible = set(queries.instructions(actor).filter(pk__any=ids).values_list("pk", flat=True))
        for group in groups:
            for index, row in enumerate(group):
                if row.instruction and row.instruction.pk not in visible:
                    own = row._replace(instruction=None, hidden=True)
                    group[index] = (
                        own if row.holder == instruction.pk else Relative("Instruction", None, "", None, True)
                    )
