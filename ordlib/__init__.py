"""Ordinal patterns of random walks."""
