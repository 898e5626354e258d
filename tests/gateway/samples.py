"""A sound file of every kind that the product reads."""

from tests.cash.test_messages_in import fin
from tests.clearing.test_routing import FILE as ELIGIBILITY
from tests.custody.test_messages import cash_move, mt564, mt565, offer, securities_move
from tests.formats.test_tables import workbook
from tests.gateway import messages
from tests.gateway import test_reference_data as published
from tests.gateway.messages import (
    HEADER,
    block,
    cancellation,
    command,
    document,
    link,
    mt54x,
    mt530,
    row,
    sese020,
    sese023,
    sese030,
)
from tests.gateway.test_sese import AFTER, HEAD, hold
from tests.market import SHARE, A, B
from tests.trades import test_migration as old_system

ISIN, AT_THE_AGENT = f":35B:ISIN {SHARE}", ":97A::SAFE//SD-SICV"
GENERAL = [":20C::SEME//AG1", ":23G:NEWM"]
STATEMENT = [":28E:1/ONLY", *GENERAL, ":98A::STAT//20260605", ":22F::SFRE//DAIL", ":22F::CODE//COMP", AT_THE_AGENT]
RELATED, CASH = block("LINK", ":20C::RELA//ONE"), block("AMT", ":19A::ESTT//EUR1000,", ":19A::SETT//EUR1000,")
PENALTY = [
    ":20C::PCOM//P1",
    ":22H::PNTP//SEFP",
    ":22H::CALM//SECU",
    ":19A::AMCO//NEUR1,5",
    block("RELTRAN", ":20C::ACOW//ONE"),
]
AGENTS = {
    548: [
        block(
            "GENL",
            ":20C::SEME//AG1",
            ":23G:INST",
            RELATED,
            block("STAT", ":25D::SETT//PEND", block("REAS", ":24B::PEND//CLAC")),
        )
    ],
    547: [
        block("GENL", GENERAL, RELATED),
        block("TRADDET", ":98A::ESET//20260608", ISIN),
        block("FIAC", ":36B::ESTT//UNIT/100,", AT_THE_AGENT),
        block("SETDET", CASH),
    ],
    578: [
        block("GENL", GENERAL),
        block("TRADDET", ":98A::SETT//20260610", ":98A::TRAD//20260608", ISIN, ":22H::REDE//RECE", ":22H::PAYM//APMT"),
        block("FIAC", ":36B::SETT//UNIT/100,", AT_THE_AGENT),
        block("SETDET", block("SETPRTY", ":95P::REAG//KESTFRP0", ":97A::SAFE//90417"), CASH),
    ],
    535: [block("GENL", STATEMENT), block("SUBSAFE", block("FIN", ISIN, ":93B::AGGR//UNIT/100,"))],
    537: [
        block("GENL", STATEMENT, ":22H::STST//PENA"),
        block("PENA", ":69A::STAT//20260605/20260605", block("PENACUR", block("PENACOUNT", block("PENDET", PENALTY)))),
    ],
}
SECURITY = f"<FinInstrmId><ISIN>{SHARE}</ISIN></FinInstrmId>"
ANNOUNCEMENT = f"""<NtfctnGnlInf><NtfctnTp>NEWM</NtfctnTp></NtfctnGnlInf>
<CorpActnGnlInf><CorpActnEvtId>CA2</CorpActnEvtId><EvtTp><Cd>DVCA</Cd></EvtTp>
<MndtryVlntryEvtTp><Cd>MAND</Cd></MndtryVlntryEvtTp><UndrlygScty>{SECURITY}</UndrlygScty></CorpActnGnlInf>
<CorpActnDtls><DtDtls><RcrdDt><Dt><Dt>2026-06-10</Dt></Dt></RcrdDt></DtDtls></CorpActnDtls>
<CorpActnOptnDtls><OptnNb>001</OptnNb><OptnTp><Cd>CASH</Cd></OptnTp><CshMvmntDtls><CdtDbtInd>CRDT</CdtDbtInd>
<DtDtls><PmtDt><Dt>2026-06-11</Dt></PmtDt></DtDtls><RateAndAmtDtls><GrssDstrbtnRate><Amt Ccy="GBP">0.19</Amt>
</GrssDstrbtnRate></RateAndAmtDtls></CshMvmntDtls></CorpActnOptnDtls>"""
ELECTION = f"""<CorpActnGnlInf><CorpActnEvtId>CA1</CorpActnEvtId></CorpActnGnlInf>
<AcctDtls><SfkpgAcct>{A}</SfkpgAcct></AcctDtls><CorpActnInstr><OptnNb><Nb>002</Nb></OptnNb><SctiesQtyOrInstdAmt>
<SctiesQty><InstdQty><Qty><Unit>250</Unit></Qty></InstdQty></SctiesQty></SctiesQtyOrInstdAmt></CorpActnInstr>"""
TRADE, TERMS = (
    "isin,quantity,amount,currency,trade_date,settlement_date",
    f"{SHARE},1200,1651.95,EUR,2026-06-08,2026-06-23",
)
RELEASE = command("ONE", "SETT//YPRE", "PRIR//0003", "LINK//LINK", link("AFTE", "X"))
POOLED = [":99B::TOSE//002", block("LINK", ":20C::POOL//P"), link("WITH", "X")]
PARTICIPANTS = {
    "mt": mt54x("ONE", function="PREA", general=POOLED, trade=[":90A::DEAL//PRCT/9,5"])
    + mt530(RELEASE, block("ADDINFO", ":36B::SETT//UNIT/100,"))
    + cancellation("ONE"),
    "cash": fin(202, ":20:T", ":21:NONREF", ":32A:260608EUR4,5", ":53B:/1001", ":58A:/2001", "BORADEFF", ":72:/BNF/X")
    + fin(200, ":20:W", ":32A:260608EUR1,", ":57A:KESTDEF0")
    + fin(210, ":20:P", ":25:1001", ":30:260608", ":21:1", ":32B:EUR1,", ":21:2", ":32B:USD2,")
    + fin(292, ":20:X", ":21:P", ":11S:210", "260608"),
    "mx": HEAD + sese023("ONE", links=AFTER) + sese030("ONE", hold("true")) + sese020("ONE"),
    "mt565": mt565("E1") + messages.fin(599, ":20:Q1", ":79:IS ONE MATCHED", "PLEASE ADVISE"),
    "seev.033": "<AppHdr><BizMsgIdr>E1</BizMsgIdr></AppHdr>" + document("seev.033", "CorpActnInstr", ELECTION),
    "elections": f"event,account,reference,option,quantity\nCA1,{A},E1,2,1600\nCA1,{A},E2,1,10.5\n",
    "csv": f"{HEADER},hold,links,pool,pool_count\n{row('ONE')},yes,AFTE X,P,2\n{row('TWO')},,,,\n",
    "xlsx": workbook([HEADER.split(","), row("ONE").split(",")]),
}
OPERATORS = {
    "securities": f"isin;name;cfi;currency;quantity_type;minimum\n{published.NEW};N;ESVUFR;USD;UNIT;1\n{SHARE};;;;;2,5",
    "accounts": "number,organisation,name,partial\n9001,AURA,Clients,PART\n1001,AURA,Own,\n",
    "prices": f"isin,date,price\n{SHARE},2026-06-05,10.5\n",
    "deposits": f"account,asset,quantity\n{A},{SHARE},1500\n{B},EUR,2500.75\n",
    "exchange": f"trade_number,input_date,mic,seller,buyer,{TRADE}\n0000017,2026-06-08,XFRA,{A},{B},{TERMS}\n",
    "cleared": f"reference,side,clearing_member,trading_member,account_type,position_account,{TRADE}\n"
    f"T1,buy,ALPHA,TRADE,PP,P1,{TERMS}\n",
    "agents": "".join(messages.fin(number, *blocks) for number, blocks in AGENTS.items()),
    "mt564": mt564(
        "DVOP",
        offer(1, "CASH", cash_move(":92F::GRSS//EUR1,2", ":92A::TAXR//15,")),
        offer(2, "SECU", ":98C::RDDT//20260609120000", securities_move(SHARE, ":92D::ADEX//1,/60,"), default="N"),
        participation="CHOS",
    ),
    "seev.031": document("seev.031", "CorpActnNtfctn", ANNOUNCEMENT),
}
PUBLISHERS = {
    "rates": published.RATES_CSV,
    "mic": '"MIC","OPERATING MIC","MARKET NAME-INSTITUTION DESCRIPTION","STATUS"\nXAAA,XAAA,A MARKET,ACTIVE\n',
    "t7": "Market:;XETR\nProduct Status;Instrument Status;Instrument;ISIN;WKN;Instrument Type;Settlement Currency\n"
    f"Active;Active;NEW INC.;{published.NEW};000865985;CS;EUR\n",
    "fitrs": document(
        "auth.044", "Rslt", f"<EqtyTrnsprncyData><Id>{SHARE}</Id><Lqdty>true</Lqdty></EqtyTrnsprncyData>"
    ),
    "firds": published.FIRDS,
    "zip": published.zipped(published.RATES_XML),
}
OWN_DOORS = {"migration": "\n".join([old_system.HEADER, *old_system.FILE[2:5], ""]), "eligibility": ELIGIBILITY}
UPLOADS = PARTICIPANTS | OPERATORS | PUBLISHERS
FILES = {name: text if isinstance(text, bytes) else text.encode() for name, text in (UPLOADS | OWN_DOORS).items()}
