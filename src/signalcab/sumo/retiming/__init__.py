"""Chooses cycles, green splits and offsets for given routes."""
