from typing import Any

from django.contrib.auth.backends import ModelBackend

from portal.models import User
from signin.queries import with_second_factor


class Backend(ModelBackend):
    def get_user(self, user_id: Any) -> User | None:
        """Reads, in the same query, what every request's check of the second factor needs."""
        return with_second_factor(User.objects.filter(pk=user_id, is_active=True)).first()
