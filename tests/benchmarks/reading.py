"""Whether reading pasted text takes time in proportion to its length, up to the limit.

python tests/benchmarks/reading.py
"""

import json
import time

from rotascope.decoding import TEXT_LIMIT
from rotascope.exchange.read import read

POSE = "\nposition: [1, 2, 3]\nR = [[0, -1, 0], [1, 0, 0], [0, 0, 1]]\n"
FILLERS = {
    "log": "INFO the planner is waiting for the next goal\n",
    "comments": "# a remark about the rotation\n",
    "one word": "a",
    "one number": "7",
    "numbers": "0.25 ",
    "fields": '"name": "value", ',
    "spaces": " ",
    "empty lines": "\n",
    "short lines": "w\n",
    "brackets": "()",
    "signs": "-",
    "dots": "a.",
    "paths": "a/",
    "quotes": "'",
    "prompts": ">>> x\n",
    "tags": "<pose ",
    "calls": "rotate(x) ",
    "constants": "(pi",
    "headers": "x y z w\n",
    "LaTeX": "\\frac ",
    "USD": "xformOpOrder = [] ",
    "report": "Model matrix\n",
    "JSON": '{"modelview": "matrix"}',
    "accents": "é",
    "C++": "m = glm::rotate(m, 0.1f, glm::vec3(0, 0, 1));\n",
    "JavaScript": "mesh.position.x += 1;\n",
    "Python": "t = np.cos(0.5) * 2\n",
}
"""Each is repeated up to the length. Most are the worst case of some pattern in the reader."""
SHORTER = 8
RUNS = 2


def measure():
    """CPU seconds at the limit, and the cost of a character there over its cost in a text an eighth as long."""
    results = {}
    for name, filler in FILLERS.items():
        short, long = (_seconds(_text(filler, size)) for size in (TEXT_LIMIT // SHORTER, TEXT_LIMIT))
        results[name] = {"seconds": round(long, 3), "growth": round(long / max(short, 1e-3) / SHORTER, 2)}
    return results


def _text(filler, size):
    return filler * ((size - len(POSE)) // len(filler.encode())) + POSE


def _seconds(text):
    times = []
    for _ in range(RUNS):
        start = time.process_time()
        read(text)
        times.append(time.process_time() - start)
    return min(times)


if __name__ == "__main__":
    for name, result in measure().items():
        print(f"{name:12} {json.dumps(result)}")
