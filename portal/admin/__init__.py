from portal.admin import calendar, people

__all__ = ["calendar", "people"]
