from portal.celery import app
from reporting.services import deliveries


@app.task
def call_webhooks() -> None:
    deliveries.deliver()
