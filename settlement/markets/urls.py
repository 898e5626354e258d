from django.urls import path

from portal.lists.views import list_view
from settlement.markets.views import lists, pages

urlpatterns = [
    path("links/", list_view(lists.LinkListing), name="links"),
    path("links/allegements/", list_view(lists.AllegementListing), name="link-allegements"),
    path("links/allegements/<int:pk>/", pages.allegement_page, name="link-allegement"),
    path("links/penalties/", list_view(lists.PenaltyListing), name="link-penalties"),
    path("links/breaks/", list_view(lists.BreakListing), name="link-breaks"),
    path("links/statements/<int:pk>/", pages.statement_page, name="link-statement"),
]
