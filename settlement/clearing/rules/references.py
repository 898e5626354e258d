"""The references that a CCP gives a net delivery. They differ by settlement location."""

from datetime import date

from settlement.clearing.rules.locations import HOME_MARKETS

CCP_LOCATION = "CBF"


def delivery_id(pk: int) -> str:
    return f"{pk % 10**8:08}"


def net_position_id(trade_date: date, pk: int) -> str:
    return f"{trade_date:%y%m%d}{pk % 10**8:08}"


def delivery_reference(location: str, trade_date: date, pk: int) -> str:
    prefix, mark = ("SAM", "M") if location == "CBF" else ("SPA", "D")
    return f"{prefix}{trade_date:%d%m}{mark}{delivery_id(pk)}"


def common_reference(trade_date: date, pk: int) -> str:
    return f"{trade_date:%d%m}X{delivery_id(pk)}"


def party_account(location: str, members: str) -> str:
    """`members` is the clearing member's code and then the trading member's."""
    return members if location == "CBF" else ""


def message_fields(location: str, *, trade_date: date, pk: int, position_id: str, members: str) -> dict[str, str]:
    """By ISO 15022 field."""
    fields = {
        "20C::SEME": delivery_reference(location, trade_date, pk),
        "20C::COMM": common_reference(trade_date, pk),
    }
    if location == "CBF":
        return fields | {"70E::SPRO": f"SCS/{position_id}", "97A::SAFE": party_account(location, members)}
    return fields | {"20C::TRRF": position_id} | ({"70E::SPRO": f"NL1/{members}"} if location in HOME_MARKETS else {})
