from django.urls import path

from portal.lists.views import list_view
from settlement.cycles.views import cycles, day, queues

urlpatterns = [
    path("business-day/", day.business_day, name="business-day"),
    path("queues/", list_view(queues.QueueListing), name="queues"),
    path("queues/<str:number>/<slug:isin>/", queues.queue_page, name="queue"),
    path("cycles/", list_view(cycles.CycleListing), name="cycles"),
    path("cycles/<int:pk>/", cycles.cycle_page, name="cycle"),
    path("cycles/running/", cycles.running, name="running-cycle"),
    path("cycles/dry-runs/", cycles.start_dry_run, name="start-dry-run"),
    path("cycles/dry-runs/<int:pk>/", cycles.dry_run_page, name="dry-run"),
]
