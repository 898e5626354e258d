from django.urls import path

from portal.lists.views import list_view
from settlement.trades.views import calculator, hold_release, migration, trades

urlpatterns = [
    path("exchange-trades/", list_view(trades.TradeListing), name="exchange-trades"),
    path("exchange-trades/new/", trades.new_trade, name="new-exchange-trade"),
    path("exchange-trades/<int:pk>/", trades.trade_page, name="exchange-trade"),
    path("exchange-trades/<int:pk>/correct/", trades.correct_trade, name="correct-exchange-trade"),
    path("exchange-trades/calculator/", calculator.calculator, name="reference-calculator"),
    path("exchange-trades/release-days/", list_view(hold_release.HoldReleaseListing), name="hold-release-days"),
    path("exchange-trades/release-days/new/", hold_release.new_day, name="new-hold-release-day"),
    path("exchange-trades/migrations/", list_view(migration.MigrationListing), name="migrations"),
    path("exchange-trades/migrations/new/", migration.new_migration, name="new-migration"),
    path("exchange-trades/migrations/<int:pk>/", migration.migration_page, name="migration"),
    path("exchange-trades/migrations/<int:pk>/reports/", list_view(migration.ReportListing), name="migration-reports"),
]
