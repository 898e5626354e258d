"""What workers run. Every task may be lost or repeated: the next tick makes up for either."""

from portal.celery import app
from portal.services import background, jobs, timetable


@app.task
def run_job(job_id: int) -> None:
    jobs.run(job_id)


@app.task
def catch_up() -> None:
    background.catch_up(wait=False)


@app.task
def tick() -> None:
    jobs.send_forgotten()
    timetable.run_due_steps()
    background.catch_up(wait=False)
