"""The files that are XML: ECB rates, and ESMA's FIRDS and FITRS."""

from collections.abc import Iterator
from typing import IO

from formats.faults import Fault, Unreadable
from formats.iso20022.elements import Element
from formats.iso20022.reader import ends_of
from formats.reference_data.lists import rate
from formats.reference_data.records import SECURITY, Record, name_of


def _each(stream: IO[bytes], *names: str) -> Iterator[Element]:
    """What has been read is dropped, so that a file of any size takes the same memory."""
    for node in ends_of(stream, *names):
        yield Element(node)
        node.clear()
        while node.getprevious() is not None and node.getparent() is not None:
            del node.getparent()[0]


def ecb_rates(stream: IO[bytes]) -> Iterator[Record | Fault]:
    for cube in _each(stream, "Cube"):
        if (currency := cube.node.get("currency")) and (day := cube.node.getparent()) is not None:
            yield rate(cube.line, currency, day.get("time", ""), cube.node.get("rate", ""))


def firds(stream: IO[bytes]) -> Iterator[Record | Fault]:
    """Full and delta files. An instrument comes once for each venue, each with its own currency: the first counts."""
    previous = ""
    for entry in _each(stream, "RefData", "FinInstrm"):
        for facts in (
            found for at in ("", "NewRcrd/", "ModfdRcrd/") for found in entry.all(f"{at}FinInstrmGnlAttrbts")
        ):
            try:
                if previous != (previous := facts.one("Id").text()):
                    cfi = facts.one("ClssfctnTp").text()
                    # Structured notes and certificates are debt by their code, but mostly count in units.
                    nominal = cfi.startswith("D") and cfi[:2] not in ("DS", "DE", "DM")
                    if_new = {"name": name_of(facts.one("FullNm").text()), "currency": facts.one("NtnlCcy").text()}
                    if_new["quantity_type"] = "FAMT" if nominal else "UNIT"
                    yield Record(facts.line, SECURITY, {"isin": previous, "cfi": cfi}, if_new)
            except Unreadable as error:
                yield error.fault


def fitrs(stream: IO[bytes]) -> Iterator[Record | Fault]:
    """The results for equities. A share comes once for each period: the latest counts."""
    latest: dict[str, tuple[str, Record]] = {}
    for entry in _each(stream, "EqtyTrnsprncyData"):
        try:
            if liquidity := entry.find("Lqdty"):
                isin, period = entry.one("Id").isin(), entry.find("RptgPrd/FrDtToDt/ToDt") or entry.find("RptgPrd/Dt")
                ends = period.text() if period else ""
                if isin not in latest or ends >= latest[isin][0]:
                    latest[isin] = ends, Record(entry.line, SECURITY, {"isin": isin, "liquid": liquidity.flag()}, None)
        except Unreadable as error:
            yield error.fault
    yield from (record for _, record in latest.values())
