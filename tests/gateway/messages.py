"""Messages as a participant's system writes them, and a way to send them."""

from gateway.services import uploads
from tests.market import OPERATOR, SHARE, A, B


def fin(number, *lines):
    body = "\r\n".join(flat(lines))
    return f"{{1:F01AURALULLAXXX0000000000}}{{2:I{number}SDSKLULLXXXXN}}{{4:\r\n{body}\r\n-}}"


def flat(lines):
    return [line for part in lines for line in ([part] if isinstance(part, str) else flat(part))]


def block(name, *lines):
    return [f":16R:{name}", *flat(lines), f":16S:{name}"]


def mt54x(reference, number=543, *, account=A, function="NEWM", agent=None, isin=SHARE, quantity="UNIT/100,", **more):
    """100 shares against EUR 2,500.50 with B, traded on Monday and due on Wednesday. The ISIN is in line 9."""
    agent = agent or [f":95R::{'REAG' if number > 541 else 'DEAG'}/SDSK/{B}"]
    dates = [":98A::TRAD//20260608", ":98A::SETT//20260610"]
    return fin(
        number,
        block("GENL", f":20C::SEME//{reference}", f":23G:{function}", more.get("general", ())),
        block("TRADDET", dates, f":35B:ISIN {isin}", more.get("trade", ())),
        block("FIAC", f":36B::SETT//{quantity}", f":97A::SAFE//{account}"),
        block(
            "SETDET",
            ":22F::SETR//TRAD",
            more.get("settlement", ()),
            block("SETPRTY", agent),
            block("SETPRTY", ":95P::PSET//SDSKLULL"),
            block("AMT", ":19A::SETT//EUR2500,5") if number % 2 else (),
        ),
    )


def cancellation(target, number=543):
    return mt54x(f"X{target}", number, function="CANC", general=block("LINK", f":20C::PREV//{target}"))


def command(target, *lines):
    return block("REQD", f":20C::PREV//{target}", [f":22F::{x}" if isinstance(x, str) else x for x in lines])


def link(position, target):
    return block("LINK", f":22F::LINK//{position}", f":20C::PREV//{target}")


def mt530(*sequences, account=A):
    return fin(530, block("GENL", ":20C::SEME//CMD", ":23G:NEWM", f":97A::SAFE//{account}"), sequences)


def send(market, *parts, sender=A):
    """The job's result. Without a sender it is the operator's."""
    content = parts[0] if isinstance(parts[0], bytes) else "\r\n".join(parts).encode()
    upload = uploads.receive(actor=market.actor(sender) if sender else OPERATOR, content=content)
    market.catch_up()
    upload.job.refresh_from_db()
    assert upload.job.state == "done", upload.job.result
    return upload.job.result


def problems(result):
    return [(problem["line"], problem["field"], problem["code"]) for problem in result["problems"]]


def counts(result):
    return result["accepted"], result["rejected"]


def document(kind, root, body, version="001.11"):
    return f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:{kind}.{version}"><{root}>\n{body}\n</{root}></Document>'


def sese023(reference, *, version="001.11", links="", trade="", conditions="", party=None):
    """The same delivery as `mt54x`. The ISIN is in line 6."""
    party = party or f"<Id><PrtryId><Id>{B}</Id><Issr>SDSK</Issr></PrtryId></Id>"
    body = f"""<TxId>{reference}</TxId>
<SttlmTpAndAddtlParams><SctiesMvmntTp>DELI</SctiesMvmntTp><Pmt>APMT</Pmt></SttlmTpAndAddtlParams>{links}
<TradDtls><TradDt><Dt><Dt>2026-06-08</Dt></Dt></TradDt>
<SttlmDt><Dt><DtTm>2026-06-10T00:00:00+02:00</DtTm></Dt></SttlmDt>{trade}</TradDtls>
<FinInstrmId><ISIN>{SHARE}</ISIN></FinInstrmId>
<QtyAndAcctDtls><SttlmQty><Qty><Unit>100</Unit></Qty></SttlmQty><SfkpgAcct><Id>{A}</Id></SfkpgAcct></QtyAndAcctDtls>
<SttlmParams>{conditions}</SttlmParams>
<RcvgSttlmPties><Dpstry><Id><AnyBIC>SDSKLULL</AnyBIC></Id></Dpstry><Pty1>{party}</Pty1></RcvgSttlmPties>
<SttlmAmt><Amt Ccy="EUR">2500.50</Amt><CdtDbtInd>CRDT</CdtDbtInd></SttlmAmt>"""
    return document("sese.023", "SctiesSttlmTxInstr", body, version)


def sese020(target):
    named = f"<TxId>{target}</TxId><SctiesMvmntTp>DELI</SctiesMvmntTp><Pmt>APMT</Pmt>"
    return document(
        "sese.020", "SctiesTxCxlReq", f"<AcctOwnrTxId><SctiesSttlmTxId>{named}</SctiesSttlmTxId></AcctOwnrTxId>"
    )


def sese030(target, changes, addition=""):
    detail = f"<ReqDtls><Ref><AcctOwnrTxId>{target}</AcctOwnrTxId></Ref>{changes}</ReqDtls>"
    return document("sese.030", "SctiesSttlmCondsModReq", f"<SfkpgAcct><Id>{A}</Id></SfkpgAcct>{detail}{addition}")


HEADER = "account,reference,direction,counterparty,isin,quantity,amount,currency,trade_date,settlement_date"


def row(reference, account=A, counterparty=B):
    return f"{account},{reference},deliver,{counterparty},{SHARE},100,2500.50,EUR,2026-06-08,2026-06-10"
