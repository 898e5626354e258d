from django.db import models


class Tally(models.Model):
    """How often something has happened lately. It is kept here because Redis may forget. Its time is a real one."""

    key = models.TextField(primary_key=True)
    count = models.IntegerField()
    expires_at = models.DateTimeField(db_index=True)

    class Meta:
        verbose_name_plural = "tallies"

    def __str__(self) -> str:
        return f"{self.key}: {self.count}"
