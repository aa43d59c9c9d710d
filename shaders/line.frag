#version 330 core

noperspective in vec2 place;
noperspective in float opacity;
flat in vec3 colour;
flat in vec2 extent;

out vec4 premultiplied;

void main() {
    float away = length(vec2(place.x - clamp(place.x, 0.0, extent.x), place.y));
    float covered = clamp(extent.y + 0.5 - away, 0.0, min(1.0, 2.0 * extent.y));
    premultiplied = vec4(colour, 1.0) * (covered * clamp(opacity, 0.0, 1.0));
}
