"""Builds a solution, runs it within caps, and judges what it printed."""
