#version 330 core
// Averages every sample of a square of pixels into one pixel.

uniform sampler2DMS source;
uniform int samples;
uniform int zoom;

out vec4 premultiplied;

void main() {
    ivec2 corner = ivec2(gl_FragCoord.xy) * zoom;
    vec4 sum = vec4(0.0);
    for (int pixel = 0; pixel < zoom * zoom; pixel++) {
        for (int index = 0; index < samples; index++) {
            sum += texelFetch(source, corner + ivec2(pixel & 1, pixel >> 1), index);
        }
    }
    premultiplied = sum / float(zoom * zoom * samples);
}
