"""Reads and writes a chain as text: Rotascope's own steps, or a program's calls. The text is never run.

`reader` picks the language: `steps`, `css`, or `source` for OpenGL and glm. Source code is cut into `statements`. They
are `assignments` or `calls`, which change a `state`, from which `outcome` takes the result. Their `expressions` use
`functions` to make `products`, and `effects` says what any other call may do to the matrix. `one_pose` decides
whether pasted code is a single pose after all.
"""

from rotascope.exchange.source.program import LineError, LookAt, Program
from rotascope.exchange.source.reader import is_chain_code, is_chain_text, read_chain
from rotascope.exchange.source.spelling import chain_text, step_text

__all__ = ["LineError", "LookAt", "Program", "chain_text", "is_chain_code", "is_chain_text", "read_chain", "step_text"]
