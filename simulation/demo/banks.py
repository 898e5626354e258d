"""Eight fictitious banks, their accounts and their staff."""

from stdnum.iso7064 import mod_97_10

from portal.actors import Channel, Role
from portal.models import Organisation, User
from portal.services import static_data, tokens
from settlement.accounts.models import Account
from simulation.demo.market import Bank, Market

OPERATOR = "operator"
MAIN_BANK, FOUR_EYES_BANK = "AURORA", "BOREAL"
# A BIC with 0 in its eighth place is one for tests, so none of these can be a real bank's.
BANKS = [
    (MAIN_BANK, "Aurora Bank", "AURALUL0XXX", "AU{day:%y%m%d}{side}{n}"),
    (FOUR_EYES_BANK, "Boreal Privatbank", "BOREDEF0XXX", "BPB-77{n}"),
    ("CIRRUS", "Cirrus Securities", "CIRRFRP0XXX", "CS{side}{day:%j}0{n}"),
    ("DUNE", "Dune Custody", "DUNENL20XXX", "{day:%Y%m%d}-{n}"),
    ("ESKER", "Esker Trust", "ESKRIE20XXX", "ET/{side}/{n}"),
    ("FJORD", "Fjord Markets", "FJRDDKK0XXX", "FM00{n}{side}"),
    ("GARNET", "Garnet Bank", "GRNTATW0XXX", "G{day:%m%d}.{n}"),
    ("HALCYON", "Halcyon Brokers", "HALCBEB0XXX", "HAL{side}58{n}"),
]
# Bank, number, name, nature, partial settlement, sequence
ACCOUNTS = [
    (MAIN_BANK, "1001", "Own trading", "proprietary", "PART", "date"),
    (MAIN_BANK, "1002", "Clients", "omnibus", "NPAR", "reference"),
    (MAIN_BANK, "1003", "Staff pension fund", "segregated", "NPAR", "date"),
    (FOUR_EYES_BANK, "2001", "Own account", "proprietary", "PART", "date_strict"),
    (FOUR_EYES_BANK, "2002", "Private clients", "omnibus", "NPAR", "reference"),
    ("CIRRUS", "3001", "Market making", "proprietary", "PART", "nominal"),
    ("CIRRUS", "3002", "Clients", "omnibus", "PART", "date"),
    ("DUNE", "4001", "Funds", "omnibus", "PART", "date"),
    ("DUNE", "4002", "Insurers", "omnibus", "NPAR", "date_strict"),
    ("ESKER", "5001", "Clients", "omnibus", "NPAR", "reference"),
    ("FJORD", "6001", "Own trading", "proprietary", "PART", "nominal"),
    ("FJORD", "6002", "Clients", "omnibus", "PART", "reference"),
    ("GARNET", "7001", "Treasury", "proprietary", "NPAR", "date"),
    ("HALCYON", "8001", "Brokerage", "proprietary", "PART", "reference"),
]
STAFF = {"clerk": Role.CLERK, "approver": Role.APPROVER, "viewer": Role.VIEWER, "admin": Role.ADMINISTRATOR}


def _lei(code: str) -> str:
    body = f"DEMO00{code:0<12}"
    return body + mod_97_10.calc_check_digits(body)


def set_up(market: Market) -> None:
    market.operator = market.appoint_operator(OPERATOR)
    actor = market.operator.acting(Channel.ADMIN)

    organisations = [Organisation(code=code, name=name, bic=bic, lei=_lei(code)) for code, name, bic, _ in BANKS]
    for row in organisations:
        row.four_eyes_entry = row.four_eyes_maintenance = row.four_eyes_uploads = row.code == FOUR_EYES_BANK
    for row, (*_, pattern) in zip(static_data.create(actor=actor, records=organisations), BANKS, strict=True):
        token, _secret = tokens.issue(actor=actor, organisation=row, name="Back office")
        jobs = STAFF | ({"approver2": Role.APPROVER} if row.code == FOUR_EYES_BANK else {})
        users = {
            job: User(role=role, organisation=row, **market.credentials(f"{row.code.lower()}-{job}"))
            for job, role in jobs.items()
        }
        market.banks[row.code] = Bank(row, token.acting(), pattern, users)
    static_data.create(actor=actor, records=[user for bank in market.banks.values() for user in bank.users.values()])

    for code, number, name, nature, partial, sequence in ACCOUNTS:
        options = {"name": name, "nature": nature, "partial": partial, "sequence": sequence}
        market.accounts[number] = Account(number=number, organisation=market.banks[code].organisation, **options)
    static_data.create(actor=actor, records=list(market.accounts.values()))
