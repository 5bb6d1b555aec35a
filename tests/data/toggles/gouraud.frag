#version 330 core
in Lit { vec3 color; } blended;
out vec4 fragColor;

void main() {
    fragColor = vec4(blended.color, 1.0);
}
