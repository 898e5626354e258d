from portal.wiring import MenuItem, ProductApp


class DeskConfig(ProductApp):
    default = True
    name = "desk"

    urls = "desk.urls"
    api = {
        "forecast": "desk.api.ForecastView",
        "forecast-fails": "desk.api.Predictions",
        "forecast-needs": "desk.api.Needs",
        "projected-holdings": "desk.api.ProjectedHoldings",
        "search": "desk.api.Search",
    }
    menu = [
        MenuItem("Overview", "Today", "overview"),
        MenuItem("Overview", "Tonight's forecast", "forecast"),
        MenuItem("Holdings", "Projected", "projected-holdings"),
    ]
    jobs = {"forecast": "desk.services.forecasting.run", "trial": "desk.services.forecasting.run_trial"}
    extensions = {"instruction.side_panels": ["desk.views.fails.forecast_panel"]}
