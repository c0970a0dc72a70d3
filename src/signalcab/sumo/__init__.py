"""SUMO street networks: networks, signal programs and trips in, routes out."""
