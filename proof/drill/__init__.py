"""Kills the processes of a scratch installation under load, and then counts what is there."""
