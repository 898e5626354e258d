from portal.wiring import MenuItem, ProductApp


class DeskConfig(ProductApp):
    default = True
    name = "desk"

    urls = "desk.urls"
    api = {
        "forecast": "desk.api.forecast.ForecastView",
        "forecast-fails": "desk.api.forecast.Predictions",
        "forecast-needs": "desk.api.forecast.Needs",
        "projected-holdings": "desk.api.holdings.ProjectedHoldings",
        "search": "desk.api.search.Search",
    }
    menu = [
        MenuItem("Overview", "Today", "overview"),
        MenuItem("Overview", "Tonight's forecast", "forecast"),
        MenuItem("Holdings", "Projected", "projected-holdings"),
    ]
    jobs = {"forecast": "desk.services.forecasting.run", "trial": "desk.services.forecasting.run_trial"}
    extensions = {"instruction.side_panels": ["desk.views.fails.forecast_panel"]}
