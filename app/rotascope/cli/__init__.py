"""The commands: arguments become a Scene, which becomes a window, a file or text."""
