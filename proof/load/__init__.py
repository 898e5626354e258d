"""Signed-in users at their usual work, before, during and after a night cycle."""
