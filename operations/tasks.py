from operations.services import announcing
from portal.celery import app


@app.task
def announce_alarms() -> None:
    announcing.announce()
