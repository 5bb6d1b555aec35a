// Light from all round on a matte floor, which needs no
// table of its model.
#pragma once
#include "environment/panorama.glsl"

Terms fromEnvironment(Surface s, vec3 V) {
    vec3 light = u_panorama.diffusePower * matteLight(s.N);
    return Terms(s.Kd * light, vec3(0.0));
}
