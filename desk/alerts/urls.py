from django.urls import path

from desk.alerts.views import alerts, notifications
from portal.lists.views import list_view

urlpatterns = [
    path("alerts/", list_view(alerts.AlertListing), name="alerts"),
    path("alerts/new/", alerts.new_alert, name="new-alert"),
    path("alerts/<int:pk>/remove/", alerts.remove_alert, name="remove-alert"),
    path("alerts/<int:pk>/email/", alerts.choose_email, name="alert-email"),
    path("views/<int:pk>/alert/", alerts.switch_view_alert, name="view-alert"),
    path("notifications/", list_view(notifications.NotificationListing), name="notifications"),
    path("notifications/read/", notifications.mark_all_read, name="read-notifications"),
    path("notifications/<int:pk>/", notifications.open_notification, name="notification"),
    path("notifications/<int:pk>/read/", notifications.mark_read, name="read-notification"),
]
