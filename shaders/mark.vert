#version 330 core
// A glyph or a rounded box, as two triangles. Each of the six vertices carries the whole mark.

uniform vec2 half_size;  // of the picture, in pixels

layout(location = 0) in vec4 box;  // centre, half size
layout(location = 1) in vec4 detail;  // a glyph: centre in the atlas, -1, 0; a box: direction, radius, outline
layout(location = 2) in vec4 rgba;

out vec2 place;  // a glyph: in the atlas; a box: from its centre
flat out vec4 shape;
flat out vec4 colour;

const vec2 CORNERS[6] = vec2[6](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));

void main() {
    bool glyph = detail.z < 0.0;
    vec2 offset = CORNERS[gl_VertexID % 6] * (box.zw + (glyph ? 0.0 : 0.5));
    vec2 along = glyph ? vec2(1.0, 0.0) : detail.xy;
    vec2 pixel = box.xy + offset.x * along + offset.y * vec2(-along.y, along.x);
    gl_Position = vec4((pixel / half_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
    place = glyph ? detail.xy + offset : offset;
    shape = vec4(box.zw, detail.zw);
    colour = vec4(rgba.rgb, 1.0) * rgba.a;
}
