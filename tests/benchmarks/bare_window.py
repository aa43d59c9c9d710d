"""The reference: a GLFW window with 20 Dear ImGui sliders, written the way the binding's own examples are.

Prints a line at its first frame. Then, for each line of input, it draws some frames and prints their median time.
The sliders are on a 380×800 panel in the 1280×800 window.
"""

import statistics
import sys
import time

import glfw
import imgui
from imgui.integrations.glfw import GlfwRenderer
from OpenGL import GL


def frame(window, renderer, values):
    start = time.perf_counter()
    glfw.poll_events()
    renderer.process_inputs()
    imgui.new_frame()
    imgui.set_next_window_position(0, 0)
    imgui.set_next_window_size(380, 800)
    imgui.begin("Sliders")
    for index, value in enumerate(values):
        _, values[index] = imgui.slider_float(f"slider {index}", (value + 1) % 180, -180, 180)
    imgui.end()
    GL.glClearColor(1, 1, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    imgui.render()
    renderer.render(imgui.get_draw_data())
    glfw.swap_buffers(window)
    GL.glFinish()
    return time.perf_counter() - start


def main():
    glfw.init()
    glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
    glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
    glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
    window = glfw.create_window(1280, 800, "Bare", None, None)
    glfw.make_context_current(window)
    glfw.swap_interval(0)
    imgui.create_context()
    imgui.get_io().ini_file_name = None
    renderer, values = GlfwRenderer(window), [0.0] * 20
    frame(window, renderer, values)
    print(__file__, flush=True)
    for _ in sys.stdin:
        print(statistics.median(frame(window, renderer, values) for _ in range(40)), flush=True)


if __name__ == "__main__":
    main()
