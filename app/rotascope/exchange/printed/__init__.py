"""Reads a rotation as another tool printed it, and never guesses.

The text is cleaned (`tidy`, `tables`, `constructors`, `own`), and its numbers are found (`scan`) and grouped (`blocks`,
`records`, `joins`). The words around a block (`words`, `labels`) or a tool's spelling (`signs`, `tools`) say what it
is, and the `ledger` accounts for every block. The rotation's block has one reading or several (`poses`, `matrices`,
`turns`, `angles`, `chains`). `reader` joins the steps, and `cameras` reads a printed lens.

Code is for `source`. `filled` knows the code that is only data, and `computed` and `modellers` refuse what does more.
"""

from rotascope.exchange.answers import READ_AS
from rotascope.exchange.printed.reading import AmbiguousText, NotRigid, Reading
from rotascope.forwards import moved_names

__getattr__ = moved_names(__name__)

__all__ = ["READ_AS", "AmbiguousText", "NotRigid", "Reading", "identify_text", "read_rotation"]
