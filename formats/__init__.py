"""Readers and writers of outside formats, in plain Python."""
