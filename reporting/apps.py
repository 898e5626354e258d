from portal.wiring import Batch, MenuItem, ProductApp


class ReportingConfig(ProductApp):
    default = True
    name = "reporting"
    verbose_name = "Reports and webhooks"

    urls = "reporting.urls"
    api = {
        "outbox": "reporting.api.reports.Outbox",
        "reports": "reporting.api.reports.Reports",
        "report-definitions": "reporting.api.reports.Definitions",
        "statements": "reporting.api.reports.Statements",
        "webhooks": "reporting.api.webhooks.Webhooks",
        "allowed-addresses": "reporting.api.webhooks.AllowedAddresses",
    }
    menu = [
        MenuItem("Messages", "Outbox", "outbox"),
        MenuItem("Reports", "Statements", "report-statements"),
        MenuItem("Reports", "Definitions", "report-definitions"),
        MenuItem("Administration", "Webhooks", "webhooks", "administer", "reporting.views.webhooks.count_failing"),
    ]
    batches = {
        "advices": Batch(
            "Advices",
            "portal.Event",
            "Its message is not in the outbox. If it is written later, it comes after newer ones.",
            "reporting.services.advices.advise_again",
        ),
        "statements": Batch(
            "Scheduled statements",
            "reporting.Definition",
            "That day's statement was not started.",
            "reporting.services.statements.start_again",
        ),
        "webhooks": Batch("Webhooks", "reporting.Webhook", "It is not called. Its messages wait in the outbox."),
    }
    actions = {
        "end-definition": "reporting.actions.END_DEFINITION",
        "retry-webhook": "reporting.actions.RETRY_WEBHOOK",
        "end-webhook": "reporting.actions.END_WEBHOOK",
    }
    jobs = {"statement": "reporting.services.making.run"}
    steps = {"statements": "reporting.services.statements.run_step"}
    background = ["reporting.services.advices.advise", "reporting.services.statements.start_hourly"]
    defaults = ["reporting.services.statements.install_step"]
    events = {
        "advice.failed": "A message could not be written",
        "report_definition.created": "Report defined",
        "report_definition.ended": "Report definition ended",
        "statement.requested": "Statement asked for",
        "webhook.created": "Webhook added",
        "webhook.failing": "Webhook began to fail",
        "webhook.retried": "Webhook tried again",
        "webhook.recovered": "Webhook answers again",
        "webhook.ended": "Webhook ended",
    }
    subjects = {"statement": "report-statement", "allegement": "allegement"}
    subject_rows = {"statement": "reporting.queries.statements", "report_definition": "reporting.queries.definitions"}
    extensions = {
        "stored-secrets": ["reporting.services.webhooks.reencrypt"],
        "instruction.side_panels": ["reporting.views.outbox.instruction_panel"],
    }
