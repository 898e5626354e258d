"""Starts and stops an installation's processes. Nothing here needs Django to be set up."""


class LaunchError(Exception):
    """Why the installation cannot start, in one line."""
