"""ISO 15022 and the other FIN messages (MT)."""
