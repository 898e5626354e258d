from portal.views.tabs import Tabs

EXCHANGE = Tabs(
    "Exchange trades",
    {
        "exchange-trades": "Trades",
        "hold-release-days": "Hold release days",
        "migrations": "Migrations",
        "reference-calculator": "Reference calculator",
    },
)
