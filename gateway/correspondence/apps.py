from portal.wiring import MenuItem, ProductApp

HERE = "gateway.correspondence"


class CorrespondenceConfig(ProductApp):
    default = True
    name = HERE

    urls = f"{HERE}.urls"
    api = {"threads": f"{HERE}.api.Threads", "free-messages": f"{HERE}.api.FreeMessages"}
    menu = [MenuItem("Messages", "Free format", "threads", count=f"{HERE}.queries.count_unread")]
    events = {"thread.written": "Free-format message sent"}
    subjects = {"thread": "thread"}
