from django.urls import path

from custody.views import announcing, calendar, compensations, elections, event_lists, event_page, holders
from portal.lists.views import list_view

urlpatterns = [
    path("events/", list_view(event_lists.EventListing), name="events"),
    path("events/calendar/", calendar.calendar_page, name="event-calendar"),
    path("events/new/", announcing.announce, name="new-event"),
    path("events/<int:pk>/", event_page.event_page, name="event"),
    path("events/<int:pk>/update/", announcing.update, name="update-event"),
    path("elections/", list_view(elections.ElectionListing), name="elections"),
    path("elections/new/<int:event>/", elections.new_election, name="new-election"),
    path("elections/<int:pk>/", elections.election_page, name="election"),
    path("uninstructed/", list_view(holders.UninstructedListing), name="uninstructed"),
    path("entitlements/", list_view(holders.ForecastListing), name="entitlement-forecast"),
    path("entitlements/all/", list_view(holders.EntitlementListing), name="entitlements"),
    path("entitlements/proceeds/", list_view(holders.PaymentListing), name="proceeds"),
    path("compensations/", list_view(compensations.CompensationListing), name="compensations"),
    path("compensations/totals/", list_view(compensations.TotalListing), name="compensation-totals"),
    path("compensations/lines/", list_view(compensations.LineListing), name="compensation-lines"),
]
