"""Typed values and their rules: roads, signal programs, vehicle types, trips."""
