"""Figures, animations and worksheets."""
