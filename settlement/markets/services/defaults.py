"""The shipped links. The operator gives each its agent and its account there."""

from datetime import time

from settlement.markets.models import Feature, MandatoryDeadline, Market, Requirable

T2S = {"currencies": ["EUR"], "free_deadline": time(17, 45), "payment_deadline": time(15, 45)}
ESES = {**T2S, "lacks": [Feature.MANDATORY_PERIOD]}
# Without hold and release nothing can match before it is provisioned, so that is done a day ahead.
VP_LUX = {**T2S, "provision_days": 1, "lacks": [Feature.HOLD, Feature.BACK_TO_BACK, Feature.MANDATORY_PERIOD]}
VP_SECURITIES = {**VP_LUX, "payment_deadline": time(14), "lacks": Feature.values}
BRIDGE = {
    "free_deadline": time(18, 30),
    "payment_deadline": time(18, 30),
    "lacks": [Feature.BACK_TO_BACK],
    "requires": [Requirable.COUNTERPARTY_ACCOUNT],
}
MARKETS = [
    ("CIKBBEBBXXX", "Euroclear Belgium", ESES),
    ("SICVFRPPXXX", "Euroclear France", ESES),
    ("NECINL2AXXX", "Euroclear Nederland", ESES),
    ("VPDKDKKKXXX", "VP Securities", VP_SECURITIES),
    ("VPLULULLXXX", "VP LUX", VP_LUX),
    ("MGTCBEBEECL", "Bridge to Euroclear Bank", BRIDGE),
]
BRIDGE_MANDATORY = {time(13, 50): [], time(15, 20): ["EUR", "GBP"], time(17): ["ARS", "CAD", "MXN", "PEN", "USD"]}


def install_markets() -> None:
    *_, bridge = Market.objects.bulk_create(
        Market(bic=bic, name=name, agent_bic=bic, agent_account=f"SD-{bic[:4]}", **rules)
        for bic, name, rules in MARKETS
    )
    MandatoryDeadline.objects.bulk_create(
        MandatoryDeadline(market=bridge, time=at, currencies=currencies) for at, currencies in BRIDGE_MANDATORY.items()
    )
