"""Settlement locations, and the T2S form of an account number at a home market."""

import re
from typing import NamedTuple

from formats.identifiers import clean_bic

HOME_MARKETS = {"SIC": "Euroclear France", "NEC": "Euroclear Nederland", "CIK": "Euroclear Belgium"}
REGULAR = {"CBF": "Clearstream Frankfurt", "SIS": "SIX SIS"}
LOCATIONS = REGULAR | HOME_MARKETS
CSD_CODES = {"SIC": "SICV", "NEC": "NECI", "CIK": "CIKB"}
FRANCE, REGISTERED_NATURE, HOME_CURRENCY = "SIC", "001", "EUR"
T2S_SHAPE = re.compile(r"([A-Z]{4})([A-Z0-9]{11})([0-9]{3})([A-Z0-9]{2})([A-Z0-9]{1,15})")


class T2SAccount(NamedTuple):
    csd: str
    party_bic: str
    nature: str
    sub_account_type: str
    sub_account: str


def read_t2s_account(number: str, location: str) -> T2SAccount:
    code = CSD_CODES[location]
    if not (found := T2S_SHAPE.fullmatch(number)):
        raise ValueError(
            f"{number} is not a T2S account number such as {code}BANKDEFFXXX000L10: the depository's four letters, "
            "a BIC of eleven characters, three digits for its nature, two characters for its type, and a sub-account."
        )
    account = T2SAccount(*found.groups())
    if account.csd != code:
        raise ValueError(f"An account at {HOME_MARKETS[location]} begins with {code}, not with {account.csd}.")
    clean_bic(account.party_bic)
    return account


def is_for_registered_shares(location: str, number: str) -> bool:
    """Euroclear France keeps essentially registered shares on accounts of a nature of their own."""
    return location == FRANCE and read_t2s_account(number, location).nature == REGISTERED_NATURE
