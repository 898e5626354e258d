"""MT530: hold, release, priority, partial indicator, period and links."""

from formats.iso15022.fields import Field
from formats.iso15022.reader import Message
from formats.iso15022.sequences import Sequence
from gateway.mappings import mt530_buy_in, settlement
from gateway.mappings.mt54x import function_of
from gateway.mappings.reading import Reading, coded
from gateway.requests.base import Request
from gateway.requests.maintenance import Command, Target
from settlement.instructions.services.changes import POOL

INDICATORS = {
    "SETT": ("hold", coded({"NPRE": True, "YPRE": False})),
    "PRIR": ("priority", settlement.read_priority),
    "PRTL": ("partial", settlement.read_partial),
    "PROC": ("period", settlement.read_period),
    "LINK": ("linking", settlement.read_linking),
}


def read(message: Message, reading: Reading) -> Request:
    body = message.body
    function_of(body, "NEWM")
    reading.need("reference", body, "GENL/20C::SEME", Field.text)
    reading.need("account", body, "GENL/97::SAFE", Field.account)
    if not (details := body.sequences("REQD")):
        reading.refuse("command", body.line, "Sequence REQD is missing.", "missing")
    account = reading.complete()["account"]
    if body.all("REQD/22F::BYIY"):
        return mt530_buy_in.read(body, _target_in(details[0]), reading)
    additions = _additions(body, details)
    commands = []
    for detail in details:
        named = _target_in(detail)
        target = Target(named.text(), account, named.line)
        commands += _commands(detail, additions.get(named.value), target, Reading(faults=reading.faults))
    return settlement.maintenance_request(reading, commands)


def _target_in(sequence: Sequence) -> Field:
    return sequence.find("20C::PREV") or sequence.find("20C::RELA") or sequence.one("20C::PREV")


def _additions(body: Sequence, details: list[Sequence]) -> dict[str, Sequence]:
    """Each ADDINFO by the reference that it concerns. None is dropped: a part would then be released whole."""
    targets = {_target_in(detail).value for detail in details}
    released = {_target_in(d).value for d in details if any(field.value == "YPRE" for field in d.all("22F::SETT"))}
    found: dict[str, Sequence] = {}
    for addition in body.sequences("ADDINFO"):
        quantity, named = addition.find("36"), addition.find("20C")
        meant = {named.value} & targets if named else released or targets
        if len(meant) == 1 and not meant & found.keys():
            found[meant.pop()] = addition
        elif quantity:
            raise quantity.wrong("It is unclear which request this quantity is for. Name one with 20C in its ADDINFO.")
    return found


def _commands(detail: Sequence, addition: Sequence | None, target: Target, reading: Reading) -> list[Command]:
    for indicator in detail.fields:
        if indicator.tag != "20C" and (indicator.tag != "22F" or indicator.qualifier not in INDICATORS):
            offered = f"The commands are 22F with {', '.join(INDICATORS)}."
            reading.refuse("command", indicator.line, f"{indicator.name} is not offered. {offered}", "unsupported")
    for qualifier, (name, read_indicator) in INDICATORS.items():
        reading.take(name, detail, f"22F::{qualifier}", read_indicator)
    for link in detail.sequences("LINK"):
        if pool := link.find("20C::POOL"):
            settlement.note_link(reading, POOL, pool)
        else:
            settlement.note_link(reading, settlement.read_position(link.one("22F::LINK")), _target_in(link))
    if addition:
        if addition.all("36"):
            settlement.note_quantity(reading, reading.need("quantity", addition, "36::SETT", Field.quantity))
        reading.take("account", addition, "97::SAFE", Field.account)
        reading.take("isin", addition, "35B", Field.isin)
    return settlement.commands_of(reading, target)
