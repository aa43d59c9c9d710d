#version 330 core

uniform vec4 colour;

out vec4 premultiplied;

void main() {
    premultiplied = vec4(colour.rgb, 1.0) * colour.a;
}
