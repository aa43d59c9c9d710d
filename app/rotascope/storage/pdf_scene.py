"""Finds the scene in a PDF figure. It is an entry of the document's information, beside the title."""

import io
import logging

from pypdf import PdfReader
from pypdf.errors import DependencyError, FileNotDecryptedError

from rotascope.errors import InputError
from rotascope.storage.scene_file import FORMAT

_KEY = f"/{FORMAT}"

# Otherwise it would print a line on the terminal for each fault that it works round.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def scene_in_pdf(data: bytes) -> str | None:
    try:
        information = PdfReader(io.BytesIO(data)).metadata
        stored = information[_KEY] if information and _KEY in information else None
    except (FileNotDecryptedError, DependencyError):
        raise InputError("The PDF is encrypted, and Rotascope's figures never are. Open the original.") from None
    except Exception:
        # On a damaged file pypdf raises errors of many built-in types as well as its own.
        raise InputError("The PDF is damaged or incomplete. Open another copy, or export it again.") from None
    return str(stored) if isinstance(stored, str) else None
