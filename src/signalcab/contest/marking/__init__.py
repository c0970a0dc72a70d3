"""Writes and finds test sets, and marks a class on them."""
