from portal.views.tabs import Tabs

DELIVERIES = Tabs(
    "CCP deliveries",
    {
        "net-deliveries": "Deliveries",
        "net-positions": "Net positions",
        "cleared-trades": "Cleared trades",
        "imbalance-shares": "Penalty imbalance",
    },
)
ROUTING = Tabs(
    "CCP routing",
    {
        "account-rules": "Rules",
        "check-route": "Check a route",
        "settlement-accounts": "Settlement accounts",
        "eligible-instruments": "Instruments",
    },
)
