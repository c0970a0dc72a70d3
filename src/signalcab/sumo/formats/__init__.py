"""SUMO's files. Every XML element is born and dies here."""
