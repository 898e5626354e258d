"""Requests written as a participant's system would write them, without the product's own writers."""

import csv
import io
from collections.abc import Sequence
from decimal import Decimal

from proof.rest import Row

DEPOSITORY = "SDSKLULL"
PRIORITIES = {"high": "0003", "normal": "0004"}
IN_SESE_023 = {"account", "reference", "direction", "counterparty", "isin", "quantity", "trade_date", "settlement_date"}
IN_SESE_023 |= {"amount", "currency", "hold", "partial"}


def _figure(value: Decimal | int) -> str:
    return str(value).replace(".", ",") if "." in str(value) else f"{value},"


def _sequence(name: str, *lines: str) -> str:
    return "\r\n".join([f":16R:{name}", *filter(None, lines), f":16S:{name}"])


def _fin(kind: int, *sequences: str) -> bytes:
    text = "\r\n".join(filter(None, sequences))
    return f"{{1:F01BANKLULLAXXX0000000000}}{{2:I{kind}{DEPOSITORY}XXXXN}}{{4:\r\n{text}\r\n-}}".encode()


def _if(given: object, line: str) -> str:
    return line if given else ""


def _link(position: str, reference: str) -> str:
    return _sequence("LINK", f":22F::LINK//{position}", f":20C::PREV//{reference}")


def mt54x(terms: Row, quantity_type: str, *, cancelled_by: str = "") -> bytes:
    delivers, pool, get = terms["direction"] == "deliver", terms.get("pool", {}), terms.get
    function = "CANC" if cancelled_by else "PREA" if get("hold") else "NEWM"
    links = [_link(**link) for link in get("links", ())]
    links.append(_if(pool, _sequence("LINK", f":20C::POOL//{pool.get('reference')}")))
    links.append(_if(get("common_reference"), _sequence("LINK", f":20C::COMM//{get('common_reference')}")))
    return _fin(
        540 + 2 * delivers + ("amount" in terms),
        _sequence(
            "GENL",
            f":20C::SEME//{cancelled_by or terms['reference']}",
            f":23G:{function}",
            _if(pool, f":99B::TOSE//{pool.get('count', 0):03}"),
            *([_sequence("LINK", f":20C::PREV//{terms['reference']}")] if cancelled_by else links),
        ),
        _sequence(
            "TRADDET",
            _if(get("place_of_trade"), f":94B::TRAD//EXCH/{get('place_of_trade')}"),
            f":98A::SETT//{terms['settlement_date']:%Y%m%d}",
            f":98A::TRAD//{terms['trade_date']:%Y%m%d}",
            f":35B:ISIN {terms['isin']}",
            _if(get("cum_ex"), f":22F::TTCO//{'CCPN' if get('cum_ex') == 'cum' else 'XCPN'}"),
            _if(get("priority"), f":22F::PRIR//{PRIORITIES[get('priority', 'normal')]}"),
        ),
        _sequence(
            "FIAC", f":36B::SETT//{quantity_type}/{_figure(terms['quantity'])}", f":97A::SAFE//{terms['account']}"
        ),
        _sequence(
            "SETDET",
            ":22F::SETR//TRAD",
            _if(get("partial"), f":22F::STCO//{get('partial')}"),
            _if(get("opt_out"), ":22F::STCO//NOMC"),
            _if(get("period") == "mandatory", ":22F::STCO/SDSK/MAND"),
            _sequence("SETPRTY", f":95R::{'REAG' if delivers else 'DEAG'}/SDSK/{terms['counterparty']}"),
            _sequence("SETPRTY", f":95P::PSET//{DEPOSITORY}"),
            _if("amount" in terms, _sequence("AMT", f":19A::SETT//{get('currency')}{_figure(get('amount', 0))}")),
        ),
    )


def mt530(reference: str, account: str, target: str, action: str, body: Row, quantity_type: str) -> bytes:
    commands = {"hold": "SETT//NPRE", "release": "SETT//YPRE", "link": "LINK//LINK", "unlink": "LINK//UNLK"}
    command = commands.get(action) or (
        f"PRIR//{PRIORITIES[body['priority']]}"
        if "priority" in body
        else f"PRTL//{body['partial']}"
        if "partial" in body
        else f"PROC/SDSK/{body['period'][:4].upper()}"
    )
    quantity = _sequence("ADDINFO", f":36B::SETT//{quantity_type}/{_figure(body.get('quantity', 0))}")
    return _fin(
        530,
        _sequence("GENL", f":20C::SEME//{reference}", ":23G:NEWM", f":97A::SAFE//{account}"),
        _sequence("REQD", f":20C::PREV//{target}", f":22F::{command}", _link(**body) if "position" in body else ""),
        _if("quantity" in body, quantity),
    )


def sese023(terms: Row, quantity_type: str) -> bytes:
    delivers, get = terms["direction"] == "deliver", terms.get
    other, size = "RcvgSttlmPties" if delivers else "DlvrgSttlmPties", "Unit" if quantity_type == "UNIT" else "FaceAmt"
    amount = (
        f'<Amt Ccy="{get("currency")}">{get("amount")}</Amt><CdtDbtInd>{"CRDT" if delivers else "DBIT"}</CdtDbtInd>'
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:sese.023.001.12"><SctiesSttlmTxInstr>
<TxId>{terms["reference"]}</TxId>
<SttlmTpAndAddtlParams><SctiesMvmntTp>{"DELI" if delivers else "RECE"}</SctiesMvmntTp>
<Pmt>{"APMT" if "amount" in terms else "FREE"}</Pmt></SttlmTpAndAddtlParams>
<TradDtls><TradDt><Dt><Dt>{terms["trade_date"]}</Dt></Dt></TradDt>
<SttlmDt><Dt><Dt>{terms["settlement_date"]}</Dt></Dt></SttlmDt></TradDtls>
<FinInstrmId><ISIN>{terms["isin"]}</ISIN></FinInstrmId>
<QtyAndAcctDtls><SttlmQty><Qty><{size}>{terms["quantity"]}</{size}></Qty></SttlmQty>
<SfkpgAcct><Id>{terms["account"]}</Id></SfkpgAcct></QtyAndAcctDtls>
<SttlmParams>{_if(get("hold"), "<HldInd><Ind>true</Ind></HldInd>")}<SctiesTxTp><Cd>TRAD</Cd></SctiesTxTp>
{_if(get("partial"), f"<PrtlSttlmInd>{get('partial')}</PrtlSttlmInd>")}</SttlmParams>
<{other}><Pty1><Id><PrtryId><Id>{terms["counterparty"]}</Id><Issr>SDSK</Issr></PrtryId></Id></Pty1></{other}>
{_if("amount" in terms, f"<SttlmAmt>{amount}</SttlmAmt>")}
</SctiesSttlmTxInstr></Document>""".encode()


def table(instructions: Sequence[Row]) -> bytes:
    """The first is on line 2."""
    rows = [dict(terms) for terms in instructions]
    for row in rows:
        row["links"] = "; ".join(f"{link['position']} {link['reference']}" for link in row.get("links", ()))
        if pool := row.get("pool"):
            row |= {"pool": pool["reference"], "pool_count": pool["count"]}
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()
