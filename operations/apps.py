from portal.wiring import MenuItem, ProductApp


class OperationsConfig(ProductApp):
    default = True
    name = "operations"

    urls = "operations.urls"
    api = {"status": "operations.api.Status"}
    menu = [MenuItem("Administration", "Status", "status", "operate")]
    extensions = {
        "top-bar": ["operations.views.top_bar"],
        "request-answered": ["operations.queries.metrics.count_request"],
    }
