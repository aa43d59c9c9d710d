"""Reads and writes a chain as text: Rotascope's own steps, CSS, or a program. The text itself is never run.

`reader` picks among `steps`, `css` and code. Code is parsed by `syntax`, and worked out by `running`, which knows
languages and no library. What each type and call means is in the tables of `libraries`.
"""

from rotascope.exchange.source.program import LineError, LookAt, Program
from rotascope.exchange.source.reader import is_chain_code, is_chain_text, read_chain
from rotascope.exchange.source.spelling import chain_text, step_text

__all__ = ["LineError", "LookAt", "Program", "chain_text", "is_chain_code", "is_chain_text", "read_chain", "step_text"]
