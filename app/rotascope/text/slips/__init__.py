"""Compares the pose that was expected, A, with the one that came out, B, and names the slips that turn A into B.

`pair` decides what counts as a fit, from the `rounding` of the poses. `layouts`, `angles` and `axes` each search for
their own kinds of slip, `together` for two at once, and `comparison` ranks what they find.
"""

from rotascope.text.slips.comparison import KINDS, Cause, Comparison, compare

__all__ = ["KINDS", "Cause", "Comparison", "compare"]
