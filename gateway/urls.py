from django.urls import path

from gateway.views import downloads, inbox, uploads
from portal.lists.views import list_view

urlpatterns = [
    path("inbox/", list_view(inbox.InboxListing), name="inbox"),
    path("inbox/<int:pk>/", inbox.message_page, name="message"),
    path("uploads/", list_view(uploads.UploadListing), name="uploads"),
    path("uploads/new/", uploads.new_upload, name="new-upload"),
    path("uploads/templates/<slug:name>/", downloads.table_template, name="table-template"),
    path("uploads/<int:pk>/", uploads.upload_page, name="upload"),
    path("uploads/<int:pk>/file/", downloads.upload_file, name="upload-file"),
    path("uploads/<int:pk>/submit/", uploads.submit, name="submit-upload"),
    path("uploads/<int:pk>/retry/", uploads.retry, name="try-upload-again"),
]
