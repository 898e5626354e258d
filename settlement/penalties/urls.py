from django.urls import path

from portal.lists.views import list_view
from settlement.penalties.views import appeals, buy_ins, efficiency, lists, months, pages

urlpatterns = [
    path("penalties/", list_view(lists.PenaltyListing), name="penalties"),
    path("penalties/<int:pk>/", pages.penalty_page, name="penalty"),
    path("penalties/totals/", pages.totals_page, name="penalty-totals"),
    path("penalties/missing-data/", list_view(lists.Worklist), name="penalty-worklist"),
    path("penalties/appeals/", list_view(appeals.AppealListing), name="appeals"),
    path("penalties/month/", months.month_page, name="penalty-month"),
    path("penalties/month/nets/<int:pk>/", months.net_page, name="penalty-net"),
    path("penalties/efficiency/", efficiency.efficiency_page, name="efficiency"),
    path("penalties/buy-ins/", list_view(buy_ins.BuyInListing), name="buy-ins"),
]
