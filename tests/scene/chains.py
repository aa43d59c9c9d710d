"""Typed chains for the tests of values."""

from rotascope.exchange.source.steps import read_steps

VALUED_STEPS = (
    "rotate z b",
    "rotate 1 a 2 b/2+10",
    "quat 1 a 0 2",
    "move a*cos(b) 0 -a",
    "scale a 1 2",
    "matrix [[1, a, 0, 2], [0, 1, 0, b/10], [0, 0, 2, 0]]",
    "dh b 0.5 a 90",
    "dh b 0 a -30 modified",
    "axes y a 1 0 x 0 a 2",
    "axes x 0 0 1 y -1 0 0",
    "twist 0 0 1 0 -2 0.5 a",
    "twist 0 a 1 1 a 0.5 2",
    "twist 0 0 0 1 0 0 a",
)
"""One or two of each kind that has numbers. They use the values a and b."""
EVERY_FUNCTION = (
    "move sqrt(b)+sin(a)*cos(a)-tan(a)+asin(a)*acos(a)/atan(b) atan2(a,-2)+radians(b)-degrees(a)/exp(a)+abs(a)*log(b) "
    "pow(a,2)+pow(b,a)-floor(a*3)*ceil(a-2)+fmod(a-b,3)-min(a,b)*max(a,pi/4)"
)


def typed_chain(text):
    return read_steps(text, radians=False).chain
