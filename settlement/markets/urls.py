from django.urls import path

from portal.lists.views import list_view
from settlement.markets.views import allegements, breaks, links, pages, penalties

urlpatterns = [
    path("links/", list_view(links.LinkListing), name="links"),
    path("links/allegements/", list_view(allegements.AllegementListing), name="link-allegements"),
    path("links/allegements/<int:pk>/", pages.allegement_page, name="link-allegement"),
    path("links/penalties/", list_view(penalties.PenaltyListing), name="link-penalties"),
    path("links/breaks/", list_view(breaks.BreakListing), name="link-breaks"),
    path("links/statements/<int:pk>/", pages.statement_page, name="link-statement"),
]
