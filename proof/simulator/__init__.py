"""Plays seeded random business through the product's doors, and has the auditor check all that follows."""
