"""Why an instruction is pending, in ISO codes and in words."""

from typing import NamedTuple

UNMATCHED = {
    "CMIS": "No counterpart",
    "DMON": "Amount differs",
    "DQUA": "Quantity differs",
    "DDAT": "Settlement date differs",
    "DTRD": "Trade date differs",
    "DSEC": "Security differs",
    "NCRR": "Currency differs",
    "DDEA": "Price differs",
    "IIND": "Common reference differs",
    "DEPT": "Place of settlement differs",
    "ICAG": "Counterparty differs",
    "NARR": "Another term differs",
    "CVAL": "Under review",
}
WORDS = {
    **UNMATCHED,
    "FUTU": "Not yet due",
    "PREA": "On hold",
    "PRCY": "Held by counterparty",
    "BOTH": "Both on hold",
    "LINK": "Waiting for link",
    "LACK": "Lacks securities",
    "CLAC": "Seller lacks securities",
    "MONY": "Lacks cash",
    "CMON": "Buyer lacks cash",
    "BLOC": "Account restricted",
    "SBLO": "Security restricted",
    "CANP": "Cancellation pending",
    "CPRC": "Asked to cancel",
}

# What settlement finds, for the delivery and for the receipt.
Findings = tuple[str, str]
NOTHING: Findings = ("", "")
NOT_DUE: Findings = ("FUTU", "FUTU")
LACKS_SECURITIES: Findings = ("LACK", "CLAC")
LACKS_CASH: Findings = ("CMON", "MONY")
UNDER_REVIEW: Findings = ("CVAL", "CVAL")
SECURITY_RESTRICTED: Findings = ("SBLO", "SBLO")


class Side(NamedTuple):
    finding: str
    hold: bool
    cancelling: bool = False


def own_fault(code: str, *, delivery: bool, receipt: bool) -> Findings:
    """A leg that is in its own way gets the code; to the other leg it is held by the counterparty."""
    return (code if delivery else "PRCY", code if receipt else "PRCY")


def obstacle(own: Side, other: Side) -> str:
    """The one reason why a matched leg does not settle. A hold hides whatever else was found."""
    if own.hold:
        return "BOTH" if other.hold else "PREA"
    return "PRCY" if other.hold else own.finding


def of_leg(status: str, own: Side, other: Side) -> list[str]:
    if status == "unmatched":
        codes = [own.finding, "PREA" if own.hold else "", "CANP" if own.cancelling else ""]
    elif status == "matched":
        codes = [obstacle(own, other), "CANP" if own.cancelling else "CPRC" if other.cancelling else ""]
    else:
        codes = []
    return [code for code in codes if code]
