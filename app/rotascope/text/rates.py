"""Rates as people read them."""

from rotascope.text.numbers import degrees


def per_second(rate: float) -> str:
    """Such as "57.6°/s". A large rate has no decimals, and a small one has more."""
    digits = 0 if abs(rate) >= 100 else 1 if abs(rate) >= 1 else 3
    return f"{degrees(rate, digits)}/s"
