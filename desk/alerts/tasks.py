from desk.alerts.services import checking, mailing
from portal.celery import app


@app.task
def check_alerts() -> None:
    mailing.start_sending()
    checking.check_due()
