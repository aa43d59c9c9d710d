"""All that a caller can ask for, and the Scene that it makes. The commands and `rotascope.figure` only fill it in.

`value` has the Options, each with the function of `given` that checks it. `making` turns them into a Scene.
"""
