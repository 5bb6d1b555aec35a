#version 330 core
// The environment as the background.
#include "maps.glsl"
#include "environment/panorama.glsl"

in vec3 v_ray;

out vec4 fragColor;

void main() {
    vec3 light = prefilteredLight(normalize(v_ray),
                                  u_panorama.blur);
    fragColor = vec4(toDisplay(u_panorama.power * light), 1);
}
