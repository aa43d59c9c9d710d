#version 330 core
// Dear ImGui's vertices.

uniform vec2 half_size;  // of the window
uniform sampler2D atlas;

layout(location = 0) in vec2 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 rgba;

out vec2 texel;
out vec4 colour;

void main() {
    gl_Position = vec4((position / half_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    texel = uv * vec2(textureSize(atlas, 0));
    colour = vec4(rgba.rgb, 1.0) * rgba.a;
}
