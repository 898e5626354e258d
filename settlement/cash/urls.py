from django.urls import path, re_path

from portal.lists.views import list_view
from settlement.cash.views import entry, lists, pages

urlpatterns = [
    path("payments/", list_view(lists.CashListing), name="cash-instructions"),
    path("payments/<int:pk>/", pages.cash_instruction_page, name="cash-instruction"),
    re_path("^payments/new/(?P<kind>pre_advice|withdrawal|transfer)/$", entry.new_payment, name="new-cash-instruction"),
    path("payments/received/", entry.funds_received, name="funds-received"),
    path("cash-projection/", pages.projection_page, name="cash-projection"),
    path("cash-deadlines/", list_view(lists.DeadlineListing), name="cash-deadlines"),
]
