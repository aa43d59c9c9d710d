"""The words that name a list of numbers, and the names of single parts such as qx or yaw."""

import re

ROTATION_ROLES = ("rotation", "matrix", "quaternion", "euler", "rotvec", "mrp", "gibbs")
UNIT_NOTE = r"(?i)[ _]?[([]?(?:(?<![a-z])(?:deg(?:rees?)?|rad(?:ians?)?)(?![a-z])|°)[])]?"


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_ROLES = {
    word: role
    for role, words in {
        "rotation": "rotation rot orientation attitude r rotate rotated rotator orient ori",
        "matrix": "matrix mat basis dcm",
        "quaternion": "quaternion quat q qvec quaternionr",
        "euler": "euler eul angles rpy ypr hpr",
        "rotvec": "rotvec rvec rvecs",
        "mrp": "mrp mrps",
        "gibbs": "gibbs crp",
        "axis": "axis",
        "angle": "angle theta θ",
        "translation": "translation translate translatef translated trans position pos location loc origin offset "
        "tvec tvecs t trs setpos",
        "scale": "scale scaling scalef scaled",
        "pivot": "pivot",
        "other": "covariance cov velocity vel acceleration linear angular twist hint size color colour speed rate "
        "rates std stddev stdev sigma variance noise limit limits tolerance",
    }.items()
    for word in words.split()
}
_PHRASES = (
    (r"\bmodified rodrigue[sz](?: param\w*| vec\w*)?", "mrp"),
    (r"\bclassical rodrigue[sz](?: param\w*| vec\w*)?", "gibbs"),
    (r"\beuler rodrigue[sz] param\w*", "quaternion"),
    (r"\bexponential (?:coordinates|map)\b|\b(?:scaled axis|euler vector)\b", "rotvec"),
    (r"\b(?:rot|rotation) (?:vec|vector)\b(?! ?\d)|\br vec\b", "rotvec"),
    (r"\b(?:axis angle|angle axis|(?:rot|rotation|orientation) offset)\b", "rotation"),
    (r"\bset position and rotation\b", "position"),
    (r"\b(?:transform|rotation) (?:origin|cent(?:er|re))\b|\bcent(?:er|re) of rotation\b", "pivot"),
    (r"\bperspective origin\b|\baxis xyz\b|\blook(?:ing)? ?(?:at|rotation)\b|\bfrom to rotation\b", "hint"),
    # EuRoC's columns: a position, a velocity and two biases.
    (r"\b[tp][xyz]$|\bp rs r\b", "position"),
    (r"\bv rs r\b|\bb [wa] rs s\b|\bposition (?:error|accuracy)\b|\b[avw][xyz]$", "velocity"),
    (r"\br[xyz]$", "rotation"),
    (r"\beuler param\w+", "quaternion"),
)
_QUANTITIES = word_set(
    "accel acc accelerometer gyro gyroscope mag magnetometer magnetic force torque wrench effort inertia diaginertia "
    "rgb rgba bgr diffuse specular ambient emissive extent extents dimensions dims bbox bounds shape resolution "
    "viewport distortion dist joint joints children indices ids weights friction fromto normal uv bias min max "
    "time timestamp stamp id index seq count version mass fov width height temperature gravity point points "
    "direction dir up forward front target vertex perspective frustum ortho intrinsic intrinsics error errors "
    "residual residuals eigenvalues coefficients coeffs args radius confidence score "
    "field flux momentum moment impulse thrust wind jerk voltage voltages currents gain gains pid hsv texcoord tangent"
)
"""These say what numbers are only where no word of _ROLES does: `gyro_rotation` is a rotation."""
_COUNTERS = word_set("time timestamp stamp id index seq count frame step epoch iteration")
_TYPES = word_set(
    "new const static let var auto vector vec dvec fvector simd float double array tensor list tuple np numpy torch "
    "dtype glm eigen tf three gf mathutils app free cad bt px text json yaml xml python cpp f d a x y z w"
)
_SIZES = {
    "rotation": (3, 4, 7, 9, 12, 16),
    "matrix": (9, 12, 16),
    "quaternion": (4, 7),
    "euler": (3,),
    "rotvec": (3,),
    "mrp": (3,),
    "gibbs": (3,),
    "axis": (3, 4),
    "angle": (3, 4),
    "translation": (3, 4),
    "scale": (3,),
    "pivot": (3,),
}

_KEY = (
    r"(?P<stem>[\w.]{0,60}[._]|(?i:q|t|p|r|quat|rot|pos)|i|(?!rotate)\w{0,40}[a-z](?=[XYZW]))?(?P<part>[xyzwXYZW])(?:_val)?"
    r"|(?P<first>[xyzwXYZW])_?(?P<last>(?i:pos|position|rot|rotation|quat))"
    r"|(?P<owner>[\w.]{0,60}[._]|\w{0,40}[a-z](?=[RPY][a-z]))?(?P<angle>(?i:roll|pitch|yaw))(?:_?[aA]ngle)?"
    r"|(?P<holder>[\w.]{0,60}[._])?(?P<letter>(?i:[abcijkoprtuv]|real|q_?[0-6]|[mer]_?[0-4][0-4]))"
)


def words_in(text: str) -> list[str]:
    """Returns the words in lower case, with camelCase and snake_case taken apart."""
    return re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])|Vector\d[a-z]?(?![a-z])", " ", text).lower())


def names_in(text: str) -> list[str]:
    """The words that say more than a type does."""
    return [word for word in words_in(text) if word not in _TYPES]


def roles_in(text: str) -> list[str]:
    """What each telling word says, the nearest to the text's end first."""
    words = " ".join(words_in(text))
    for phrase, word in _PHRASES:
        words = re.sub(phrase, word, words)
    return [_ROLES[word] for word in reversed(words.split()) if word in _ROLES]


def fits(role: str, count: int) -> bool:
    """Whether so many numbers can be what the role says. One or two may be a piece of anything."""
    return count < 3 or count in _SIZES.get(role, (count,))


def names_a_quantity(text: str) -> bool:
    return any(word in _QUANTITIES for word in names_in(text)[-1:])


def names_a_counter(text: str) -> bool:
    return any(word in _COUNTERS for word in words_in(text)[-1:])


def key_of(name: str) -> tuple[str, str] | None:
    """The stem and the part of a name in lower case, such as q and x for qx. None if it names no part."""
    found = re.fullmatch(_KEY, re.sub(r"_(?:mm|cm|m)\Z", "", name))
    if not found:
        return None
    stem = found["stem"] or found["last"] or found["owner"] or found["holder"] or ""
    part = (found["part"] or found["first"] or found["angle"] or found["letter"]).lower().replace("_", "")
    # Swift's ix, iy and iz go with an r that has no stem.
    return ("", "ijkw"["xyzw".index(part)]) if stem == "i" else (stem.lower(), part)
