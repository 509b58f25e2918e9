"""Finds a place from what a dispatcher types, with no outside service."""
