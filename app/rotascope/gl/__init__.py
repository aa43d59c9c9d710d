"""Draws a Picture with OpenGL 3.3, into a window or an image."""
