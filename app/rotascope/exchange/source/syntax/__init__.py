"""Turns code into a tree of `ast` nodes, whatever its language. Nothing here knows what a call means."""
