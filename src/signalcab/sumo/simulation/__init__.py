"""Drives given routes under given signal programs. It knows nothing of route choice."""
