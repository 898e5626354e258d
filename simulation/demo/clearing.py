"""A CCP with four members: home markets, netting, a split position, a fail and a missing power of attorney."""

from decimal import Decimal

from portal.actors import Channel, Role
from portal.models import Organisation, User
from portal.services import static_data
from settlement.accounts.models import Account, Price, Security
from settlement.accounts.services import deposits
from settlement.clearing.models import AccountRule, Member, PowerOfAttorney, SettlementAccount
from settlement.clearing.rules import eligibility_file
from settlement.clearing.rules.trades import Report
from settlement.clearing.services import capture, eligibility
from simulation.demo.holdings import OPENING
from simulation.demo.market import Market

TOTAL, MICHELIN, POSTNL, ALLIANZ = "FR0000120271", "FR001400AJ45", "NL0009739416", "DE0008404005"
# ISIN: name, home market, price
SHARES = {
    TOTAL: ("TotalEnergies", "Euroclear France", Decimal("58.40")),
    MICHELIN: ("Michelin", "Euroclear France", Decimal("31.20")),
    POSTNL: ("PostNL", "Euroclear Nederland", Decimal("1.05")),
    ALLIANZ: ("Allianz", "", Decimal("352.00")),
}
AURORA, CIRRUS, FJORD, HALCYON = "AURLU", "CIRFR", "FJOCO", "HALBR"
MEMBERS = {AURORA: "1001", CIRRUS: "3001", FJORD: "6001", HALCYON: "8001"}
# Member, account type, position account, ISIN, location, account there, account here
RULES = [
    *((code, "*", "*", "*", "CBF", number, number) for code, number in MEMBERS.items()),
    (AURORA, "A1", "*", "*", "CBF", "1002", "1002"),
    (AURORA, "*", "*", "*", "SIC", "SICVAURALUL0XXX000L10", "1001"),
    (AURORA, "*", "*", MICHELIN, "SIC", "SICVAURALUL0XXX001L10", "1001"),
    (AURORA, "PP", "*", "*", "NEC", "NECIAURALUL0XXX000L10", "1001"),
    (AURORA, "A1", "A42", "*", "NEC", "NECIAURALUL0XXX000L11", "1002"),
    (CIRRUS, "*", "*", "*", "SIC", "SICVCIRRFRP0XXX000L10", "3001"),
    (CIRRUS, "*", "*", MICHELIN, "SIC", "SICVCIRRFRP0XXX001L10", "3001"),
    (HALCYON, "*", "*", "*", "NEC", "NECIHALCBEB0XXX000L10", "8001"),
]
HELD, WITHOUT_POWER = "SICVAURALUL0XXX001L10", "NECIHALCBEB0XXX000L10"
# Business day: seller, buyer, ISIN, quantity, and the price as a percentage of the usual
TRADES = {
    -6: [
        (CIRRUS, AURORA, TOTAL, 4000, 100), (AURORA, CIRRUS, TOTAL, 1500, 101), (AURORA, FJORD, POSTNL, 60_000, 100),
        (FJORD, AURORA, ALLIANZ, 900, 100), (FJORD, CIRRUS, ALLIANZ, 300, 99), (AURORA, CIRRUS, MICHELIN, 2500, 100),
    ],
    -3: [
        (AURORA, FJORD, TOTAL, 2000, 104), (CIRRUS, AURORA, TOTAL, 2050, 98),
        (CIRRUS, HALCYON, ALLIANZ, 200, 100), (HALCYON, CIRRUS, ALLIANZ, 200, 101),
    ],
    -1: [
        (AURORA, HALCYON, POSTNL, 25_000, 100), (CIRRUS, AURORA, ALLIANZ, 450, 100), (HALCYON, AURORA, TOTAL, 1200, 99),
        (AURORA, CIRRUS, MICHELIN, 800, 101),
    ],
    0: [(AURORA, CIRRUS, TOTAL, 3000, 100), (FJORD, AURORA, TOTAL, 1000, 99), (CIRRUS, FJORD, POSTNL, 40_000, 102)],
}  # fmt: skip


def set_up(market: Market) -> None:
    actor, first_day = market.operator.acting(Channel.ADMIN), market.days[0]
    (ccp,) = static_data.create(
        actor=actor, records=[Organisation(code="KEEL", name="Keel Clearing", bic="KEELDEF0CCP")]
    )
    clerk = User(role=Role.CLERK, organisation=ccp, **market.credentials("keel-clerk"))
    static_data.create(actor=actor, records=[clerk])
    (own,) = static_data.create(actor=actor, records=[Account(number="8501", organisation=ccp, name="CCP settlement")])
    _list_shares(market, own)

    members = {code: Member(code=code, account=market.accounts[n], ccp_account=own) for code, n in MEMBERS.items()}
    static_data.create(actor=actor, records=list(members.values()))
    rules, accounts = [], []
    for code, account_type, position, isin, location, number, here in RULES:
        case = {"account_type": account_type, "position_account": position, "isin": isin, "currency": "EUR"}
        rules.append(AccountRule(clearing_member=code, trading_member=code, location=location, account=number, **case))
        where = {"location": location, "number": number, "account": market.accounts[here]}
        accounts.append(SettlementAccount(member=members[code], hold_deliveries=number == HELD, **where))
    static_data.create(actor=actor, records=rules)
    static_data.create(actor=actor, records=accounts)
    powers = [
        PowerOfAttorney(reference=f"POA-{account.member}-{serial}", settlement_account=account, valid_from=first_day)
        for serial, account in enumerate(accounts, 101)
        if account.number != WITHOUT_POWER
    ]
    static_data.create(actor=actor, records=powers)
    for offset in TRADES:
        market.on(market.day(offset), "11:00", _trade, market, offset)


def _list_shares(market: Market, ccp_account: Account) -> None:
    actor, day = market.operator.acting(Channel.ADMIN), market.days[0]
    terms = {"cfi": "ESVUFR", "currency": "EUR", "quantity_type": "UNIT", "liquid": True}
    shares = static_data.create(actor=actor, records=[Security(isin=i, name=SHARES[i][0], **terms) for i in SHARES])
    static_data.create(actor=actor, records=[Price(security=s, date=day, price=SHARES[s.isin][2]) for s in shares])
    rows = [f"{name};{isin};;EUREX;{home}" for isin, (name, home, _) in SHARES.items()]
    eligibility.load(actor=actor, name="ccp-eligible.csv", content="\n".join([eligibility_file.HEADER, *rows]).encode())
    # Fjord has too few Allianz shares, so that the CCP fails in turn and penalties arise on both sides of it.
    credits = [
        deposits.Credit(
            market.accounts[number], isin, Decimal(500 if (code, isin) == (FJORD, ALLIANZ) else 100_000), OPENING
        )
        for code, number in MEMBERS.items()
        for isin in SHARES
    ]
    credits.append(deposits.Credit(ccp_account, "EUR", Decimal(5_000_000), OPENING))
    # With some of its own it fails on less than Fjord does, which leaves it with an imbalance.
    credits.append(deposits.Credit(ccp_account, ALLIANZ, Decimal(250), OPENING))
    deposits.deposit(actor=actor, credits=credits)


def _trade(market: Market, offset: int) -> None:
    day = market.day(offset)
    reports = []
    for number, (seller, buyer, isin, quantity, percent) in enumerate(TRADES[offset], 1):
        amount = round(SHARES[isin][2] * quantity * percent / 100, 2)
        terms = (isin, Decimal(quantity), amount, "EUR", day, market.calendar.add(day, 2), "XETR")
        for side, member in (("sell", seller), ("buy", buyer)):
            reports.append(Report(f"X{day:%m%d}{number:04}", side, member, member, "PP", "P1", *terms))
    capture.capture(actor=market.operator.acting(Channel.REST), reports=reports)
