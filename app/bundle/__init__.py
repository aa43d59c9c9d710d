"""Builds Rotascope for people without Python, and starts it there. None of this is in the installed package."""
