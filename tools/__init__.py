"""Helpers for those who work on the course. Run one with ``python -m tools.NAME``."""
