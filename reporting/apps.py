from portal.wiring import ProductApp


class ReportingConfig(ProductApp):
    default = True
    name = "reporting"

    api = {
        "outbox": "reporting.api.reports.Outbox",
        "reports": "reporting.api.reports.Reports",
        "report-definitions": "reporting.api.reports.Definitions",
        "statements": "reporting.api.reports.Statements",
    }
    jobs = {"statement": "reporting.services.making.run"}
    steps = {"statements": "reporting.services.statements.run_step"}
    background = ["reporting.services.advices.advise", "reporting.services.statements.start_hourly"]
    defaults = ["reporting.services.statements.install_step"]
    events = {
        "advice.failed": "A message could not be written",
        "definition.created": "Report defined",
        "definition.ended": "Report definition ended",
        "statement.requested": "Statement asked for",
    }
