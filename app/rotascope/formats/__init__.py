"""Text and files that come in or go out: numbers, scenes, pasted rotations, code, models and lessons."""
