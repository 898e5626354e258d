from portal.wiring import MenuItem, ProductApp

HERE = "desk.alerts"


class AlertsConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {
        "alerts": f"{HERE}.api.Alerts",
        "notifications": f"{HERE}.api.Notifications",
        "saved-views": f"{HERE}.api.SavedViews",
    }
    menu = [MenuItem("Overview", "Notifications", "notifications"), MenuItem("Overview", "Alerts", "alerts")]
    events = {"alert.set": "Alert set", "alert.removed": "Alert removed"}
    extensions = {
        "top-bar": [f"{HERE}.views.notifications.bell"],
        "saved-view.buttons": [f"{HERE}.views.alerts.view_buttons"],
        "saved-view.deleting": [f"{HERE}.services.alerts.end_with_view"],
    }
