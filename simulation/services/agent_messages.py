"""The messages that an agent at another depository sends."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from formats.iso15022.writer import Part, amount, field, link, message, quantity, security, sequence, text_block
from settlement.accounts.models import Security
from settlement.instructions.rules.terms import Terms
from settlement.markets.models import Dispatch, Market


class Agent:
    def __init__(self, market: Market, depository: str) -> None:
        self.market, self.depository = market, depository
        self.account = field("97A::SAFE", market.agent_account)
        self.place = sequence("SETPRTY", field("95P::PSET", market.bic))

    def _message(self, number: int, *body: Part) -> str:
        return message(f"MT{number}", sender=self.market.agent_bic, receiver=self.depository, text=text_block(body))

    def status(self, reference: str, related: str, *statuses: str) -> str:
        """Each status is written as `SETT//PEND CLAC`, or without its reason."""
        blocks = []
        for status in statuses:
            process, code, *reason = status.replace("//", " ").split()
            reasons = sequence("REAS", field(f"24B::{code}", "".join(reason)))
            blocks.append(sequence("STAT", field(f"25D::{process}", code), reasons))
        heading = field("20C::SEME", reference), field("23G", "CAST" if statuses[0].startswith("CPRC") else "INST")
        return self._message(548, sequence("GENL", heading, link("RELA", related), blocks))

    def confirmation(
        self, reference: str, dispatch: Dispatch, day: date, part: Decimal, paid: Decimal, previously: Decimal
    ) -> str:
        leg = dispatch.instruction
        kind, remaining = leg.security.quantity_type, leg.quantity - previously - part
        parts = field("22F::PARS", "PAIN" if remaining else "PARC" if previously else None)
        figures = {"ESTT": part, "PSTT": previously, "RSTT": remaining}
        other = sequence("SETPRTY", field(f"95P::{'REAG' if leg.delivers else 'DEAG'}", leg.counterparty_bic))
        cash = sequence("AMT", field("19A::ESTT", amount(leg.currency, paid)))
        return self._message(
            544 + 2 * leg.delivers + bool(leg.currency),
            sequence(
                "GENL", field("20C::SEME", reference), field("23G", "NEWM"), parts, link("RELA", dispatch.reference)
            ),
            sequence("TRADDET", field("98A::ESET", day), security(leg.security_id)),
            sequence("FIAC", [field(f"36B::{q}", quantity(kind, n)) for q, n in figures.items() if n], self.account),
            sequence("SETDET", field("22F::SETR", "TRAD"), other, self.place, cash),
        )

    def allegement(self, reference: str, wanted: Terms, kind: str = "UNIT", removes: str = "") -> str:
        """Of the instruction that `wanted` would match."""
        delivers = wanted.direction == "deliver"
        agent, client = ("REAG", "SELL") if delivers else ("DEAG", "BUYR")
        heading = field("20C::SEME", reference), field("23G", "REMO" if removes else "NEWM")
        return self._message(
            578,
            sequence("GENL", heading, link("PREV", removes), link("COMM", wanted.common_reference)),
            sequence(
                "TRADDET",
                (field("98A::SETT", wanted.settlement_date), field("98A::TRAD", wanted.trade_date)),
                security(wanted.isin),
                field("22H::REDE", "RECE" if delivers else "DELI"),
                field("22H::PAYM", "APMT" if wanted.currency else "FREE"),
            ),
            sequence("FIAC", field("36B::SETT", quantity(kind, wanted.quantity)), self.account),
            sequence(
                "SETDET",
                (field("22F::SETR", "TRAD"), field("22F::STCO", "NOMC" if wanted.opt_out else None)),
                sequence(
                    "SETPRTY",
                    field(f"95P::{agent}", wanted.counterparty),
                    field("97A::SAFE", wanted.counterparty_account),
                ),
                sequence("SETPRTY", field(f"95P::{client}", self.depository), field("70C::PACO", wanted.account)),
                self.place,
                sequence("AMT", field("19A::SETT", amount(wanted.currency, wanted.amount or Decimal(0)))),
            ),
        )

    def _statement(self, reference: str, day: date, page: str, indicators: Mapping[str, str], flags: Part) -> str:
        heading = field("28E", page), field("20C::SEME", reference), field("23G", "NEWM"), field("98A::STAT", day)
        return sequence("GENL", heading, [field(*pair) for pair in indicators.items()], self.account, flags)

    def holdings(self, reference: str, day: date, held: Mapping[str, Decimal], page: str = "1/ONLY") -> str:
        indicators = {"22F::SFRE": "DAIL", "22F::CODE": "COMP", "22F::STTY": "CUST", "22F::STBA": "SETT"}
        flags = field("17B::ACTI", bool(held)), field("17B::CONS", False)
        kinds = dict(Security.objects.filter(isin__any=held).values_list("isin", "quantity_type"))
        positions = [
            sequence("FIN", security(isin), field("93B::AGGR", quantity(kinds.get(isin, "UNIT"), figure)))
            for isin, figure in sorted(held.items())
        ]
        return self._message(
            535, self._statement(reference, day, page, indicators, flags), sequence("SUBSAFE", positions)
        )

    def penalty(
        self, reference: str, related: str, day: date, currency: str, figure: Decimal, status: str = "ACTV"
    ) -> str:
        """One line for `penalties`. The figure is negative if we pay."""
        return sequence(
            "PENDET",
            (field("20C::PCOM", reference), field("22H::PNTP", "SEFP"), field("22H::CALM", "SECU")),
            (field("25D::PNST", status), field("19A::AMCO", amount(currency, figure)), field("99A::DAAC", "001")),
            sequence("CALDET", field("98A::PEDA", day)),
            sequence("RELTRAN", field("20C::ACOW", related)),
        )

    def penalties(
        self, reference: str, day: date, period: tuple[date, date], lines: Part, *, monthly: bool = False
    ) -> str:
        indicators = {"22H::STST": "PENA", "22F::SFRE": "MNTH" if monthly else "DAIL", "22F::CODE": "COMP"}
        return self._message(
            537,
            self._statement(reference, day, "1/ONLY", indicators, field("17B::ACTI", True)),
            sequence(
                "PENA",
                (field("69A::STAT", f"{period[0]:%Y%m%d}/{period[1]:%Y%m%d}"), field("22F::CODE", "CURR")),
                sequence("PENACUR", sequence("PENACOUNT", lines)),
            ),
        )
