"""How PostgreSQL stores a table, said among its constraints so that migrations follow it."""

from typing import Any

from django.db import models


class FillFactor(models.BaseConstraint):
    """Leaves room in each page, so that a row can be updated in place without touching any index."""

    def __init__(self, *, name: str, percent: int) -> None:
        super().__init__(name=name)
        self.percent = percent

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FillFactor) and self.deconstruct() == other.deconstruct()

    def deconstruct(self) -> Any:
        path, arguments, options = super().deconstruct()
        return path, arguments, {**options, "percent": self.percent}

    def constraint_sql(self, model: Any, schema_editor: Any) -> Any:
        schema_editor.deferred_sql.append(self.create_sql(model, schema_editor))

    def create_sql(self, model: Any, schema_editor: Any) -> Any:
        return f"ALTER TABLE {model._meta.db_table} SET (fillfactor = {self.percent})"

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return f"ALTER TABLE {model._meta.db_table} RESET (fillfactor)"

    def validate(self, *args: Any, **kwargs: Any) -> None:
        """No row can break it."""
