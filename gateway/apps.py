from portal.wiring import Batch, MenuItem, ProductApp


class GatewayConfig(ProductApp):
    default = True
    name = "gateway"

    urls = "gateway.urls"
    api = {"inbox": "gateway.api.Inbox", "uploads": "gateway.api.Uploads"}
    menu = [MenuItem("Messages", "Inbox", "inbox"), MenuItem("Messages", "Uploads", "uploads")]
    jobs = {"upload": "gateway.services.processing.run_upload", "preview": "gateway.services.processing.run_preview"}
    batches = {
        "inbox": Batch(
            "Inbox",
            "gateway.Message",
            "It was rejected, and its sender was told. Once the cause is mended, they can send it again.",
            "",
            "message",
        ),
    }
    actions = {"upload": "gateway.services.uploads.SUBMIT"}
    events = {
        "upload.received": "Upload received",
        "upload.submitted": "Upload submitted",
        "upload.resumed": "Upload resumed",
        "message.rejected": "Message rejected",
    }
    subjects = {"upload": "upload", "message": "message"}
    subject_rows = {"upload": "gateway.queries.uploads", "message": "gateway.queries.messages"}
    extensions = {"instruction.side_panels": ["gateway.views.inbox.instruction_panel"]}
