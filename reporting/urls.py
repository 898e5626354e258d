from django.urls import path

from portal.lists.views import list_view
from reporting.views import definitions, outbox, statements, webhooks

urlpatterns = [
    path("outbox/", list_view(outbox.OutboxListing), name="outbox"),
    path("outbox/<int:pk>/", outbox.message_page, name="outgoing"),
    path("outbox/<int:pk>/file/", outbox.message_download, name="outgoing-file"),
    path("reports/definitions/", list_view(definitions.DefinitionListing), name="report-definitions"),
    path("reports/definitions/new/", definitions.new_definition, name="new-definition"),
    path("reports/statements/", list_view(statements.StatementListing), name="report-statements"),
    path("reports/statements/new/", statements.new_statement, name="new-statement"),
    path("reports/statements/<int:pk>/", statements.statement_page, name="report-statement"),
    path("reports/statements/<int:pk>/file/", statements.statement_download, name="statement-file"),
    path("webhooks/", list_view(webhooks.WebhookListing), name="webhooks"),
    path("webhooks/new/", webhooks.new_webhook, name="new-webhook"),
]
