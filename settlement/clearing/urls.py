from django.urls import path

from portal.lists.views import list_view
from settlement.clearing.views import accounts, deliveries, eligibility, imbalances, routing

urlpatterns = [
    path("clearing/", list_view(deliveries.DeliveryListing), name="net-deliveries"),
    path("clearing/positions/", list_view(deliveries.PositionListing), name="net-positions"),
    path("clearing/positions/<int:pk>/", deliveries.position_page, name="net-position"),
    path("clearing/trades/", list_view(deliveries.TradeListing), name="cleared-trades"),
    path("clearing/trades/net/", deliveries.net_now, name="net-now"),
    path("clearing/imbalance/", list_view(imbalances.ShareListing), name="imbalance-shares"),
    path("clearing/routing/", list_view(routing.RuleListing), name="account-rules"),
    path("clearing/routing/check/", routing.check_route, name="check-route"),
    path("clearing/routing/accounts/", list_view(accounts.SettlementAccountListing), name="settlement-accounts"),
    path("clearing/routing/instruments/", list_view(eligibility.InstrumentListing), name="eligible-instruments"),
    path("clearing/routing/files/", list_view(eligibility.FileListing), name="eligibility-files"),
    path("clearing/routing/files/new/", eligibility.new_file, name="new-eligibility-file"),
]
