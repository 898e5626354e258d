"""Elections: MT565, seev.033 and the rows of a table."""

from dataclasses import replace

from custody.api.elections import ChoiceSerializer
from custody.services.electing import Choice
from formats.iso15022 import reader as iso15022
from formats.iso15022.fields import Field
from formats.iso20022 import reader as iso20022
from formats.iso20022.elements import Element
from formats.tables.layouts import Column, Layout
from formats.tables.reader import Row
from gateway.mappings.columns import TableType, columns_of
from gateway.mappings.mt54x import function_of
from gateway.mappings.reading import Reading
from gateway.requests.elections import CancelElection, Elect

NO_REFERENCE = "NONREF"
ALIASES = {
    "event": ["event reference", "corporate action reference", "corp"],
    "account": ["account number", "safekeeping account"],
    "reference": ["ref"],
    "option": ["option number"],
    "quantity": ["qty", "nominal"],
}


def _request(reading: Reading) -> Elect:
    values = reading.complete()
    names = (values.get(name, NO_REFERENCE) for name in ("event", "official_reference"))
    event = next((name for name in names if name != NO_REFERENCE), "")
    own = (values[name] for name in ("account", "reference", "option", "quantity"))
    choice = Choice(event, *own, isin=values.get("isin", "").upper())  # type: ignore[misc]
    return Elect(choice, values.get("event_type", ""), values.get("option_type", ""))


def read_mt565(message: iso15022.Message, reading: Reading) -> Elect | CancelElection:
    body = message.body
    function = function_of(body, "NEWM", "CANC")
    reading.need("reference", body, "GENL/20C::SEME", Field.text)
    reading.need("account", body, "USECU/ACCTINFO/97::SAFE", Field.account)
    if function == "CANC":
        reading.need("cancels", body, "GENL/LINK/20C::PREV", Field.text)
        values = reading.complete()
        return CancelElection(values["account"], values["cancels"])
    reading.need("event", body, "GENL/20C::CORP", Field.text)
    reading.take("official_reference", body, "GENL/20C::COAF", Field.text)
    reading.take("event_type", body, "GENL/22F::CAEV", Field.code)
    reading.take("isin", body, "USECU/35B", Field.isin)
    reading.need("option", body, "CAINST/13A::CAON", Field.count)
    reading.take("option_type", body, "CAINST/22::CAOP", Field.code)
    reading.need("quantity", body, "CAINST/36::QINS", lambda field: field.quantity().figure)
    return _request(reading)


def read_seev033(message: iso20022.Message, reading: Reading) -> Elect:
    """Its reference is the header's. A bare document has only the event's, and so can be sent once an account."""
    body = message.body
    reading.note("reference", message.reference, (message.header or body).line)
    reading.need("account", body, "AcctDtls/SfkpgAcct", Element.text)
    reading.need("event", body, "CorpActnGnlInf/CorpActnEvtId", Element.text)
    reading.take("official_reference", body, "CorpActnGnlInf/OffclCorpActnEvtId", Element.text)
    reading.take("event_type", body, "CorpActnGnlInf/EvtTp/Cd", Element.text)
    reading.take("isin", body, "CorpActnGnlInf/UndrlygScty/FinInstrmId/ISIN", Element.isin)
    reading.need("option", body, "CorpActnInstr/OptnNb/Nb", Element.count)
    reading.take("option_type", body, "CorpActnInstr/OptnTp/Cd", Element.text)
    reading.need("quantity", body, "CorpActnInstr/SctiesQtyOrInstdAmt/SctiesQty/InstdQty/Qty/*", Element.number)
    return _request(reading)


def read_row(row: Row, reading: Reading) -> Elect:
    return _request(reading)


def _layout() -> Layout:
    columns = {name: replace(column, aliases=ALIASES[name]) for name, column in columns_of(ChoiceSerializer()).items()}
    return Layout("elections", columns | {"isin": Column(hint="If it is given, it must be the event's.")})


TABLE = TableType(_layout(), read_row)
