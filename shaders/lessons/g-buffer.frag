#version 330 core
// The first pass lights nothing. It writes down
// what the nearest surface is, one output a fact.

in vec3 v_position;
in vec3 v_normal;
in vec2 v_uv;

uniform sampler2D diffuseMap;

layout(location = 0) out vec4 paint;
layout(location = 1) out vec4 normal;
layout(location = 2) out vec4 position;

void main() {
    paint = vec4(texture(diffuseMap, v_uv).rgb, 1.0);
    normal = vec4(normalize(v_normal), 0.0);
    position = vec4(v_position, 1.0);
}
