"""What can be drawn: meshes, lines, text and cards. Knows nothing of rotations or OpenGL."""
