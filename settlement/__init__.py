"""The books and their settlement, one Django app a folder."""
