#version 330 core

uniform sampler2D atlas;

in vec2 texel;
in vec4 colour;

out vec4 premultiplied;

void main() {
    // Glyphs are drawn at the framebuffer's own density, so they need no filtering.
    premultiplied = colour * texelFetch(atlas, ivec2(texel), 0).r;
}
