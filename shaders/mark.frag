#version 330 core

uniform sampler2D atlas;

in vec2 place;
flat in vec4 shape;  // half size, radius (negative for a glyph), outline
flat in vec4 colour;

out vec4 premultiplied;

void main() {
    if (shape.z < 0.0) {
        premultiplied = colour * texelFetch(atlas, ivec2(place), 0).r;
    } else {
        vec2 corner = abs(place) - shape.xy + shape.z;
        float outside = length(max(corner, 0.0)) + min(max(corner.x, corner.y), 0.0) - shape.z;
        float hollow = shape.w > 0.0 ? clamp(0.5 - outside - shape.w, 0.0, 1.0) : 0.0;
        premultiplied = colour * (clamp(0.5 - outside, 0.0, 1.0) - hollow);
    }
}
