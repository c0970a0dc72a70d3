"""The network as arrays, and where each vehicle is on it."""
