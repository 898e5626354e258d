from django.db.models import Q

from portal.filters import UserFilters
from portal.lists.filters import QuickView, YesNo


class CredentialFilters(UserFilters):
    quick_views = [
        QuickView("locked", "Locked out", Q(locked_until__isnull=False), "Nobody is locked out."),
        QuickView("unprotected", "No second factor", Q(has_second_factor=False, is_active=True), "Everyone has one."),
    ]

    has_second_factor = YesNo(label="Has a second factor")
