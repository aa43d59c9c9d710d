#version 330 core
layout (location = 0) in vec3 aPos;
uniform float time;
out vec3 place;

mat4 turnZ(float a) {
    float c = cos(a), s = sin(a);
    return mat4(c, s, 0, 0,  -s, c, 0, 0,  0, 0, 1, 0,  0, 0, 0, 1);
}

void main() {
    mat4 model = turnZ(time);
    model[3].xyz = vec3(1.0, 2.0, 0.0);
    gl_Position = model * vec4(aPos, 1.0);
    place = gl_Position.xyz;
}
