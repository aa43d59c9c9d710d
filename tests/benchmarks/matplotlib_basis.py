"""The reference: pytransform3d draws a basis and an axis with Matplotlib, at 1280×800.

With a path it saves one figure. Without, it prints the median time to redraw.
"""

import statistics
import sys
import time

import matplotlib

matplotlib.use("Agg")

import matplotlib.pyplot as plt
from pytransform3d import rotations


def draw(axes, angle):
    start = time.perf_counter()
    axes.clear()
    matrix = rotations.matrix_from_euler([angle, 0.6, 0.9], 0, 1, 2, False)
    rotations.plot_basis(axes, matrix)
    rotations.plot_axis_angle(axes, rotations.axis_angle_from_matrix(matrix))
    if len(sys.argv) > 1:
        axes.figure.savefig(sys.argv[1])
    else:
        axes.figure.canvas.draw()
    return time.perf_counter() - start


if __name__ == "__main__":
    axes = plt.figure(figsize=(12.8, 8), dpi=100).add_subplot(projection="3d")
    print(statistics.median(draw(axes, step / 10) for step in range(1 if len(sys.argv) > 1 else 25)))
