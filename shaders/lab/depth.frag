#version 330 core
// A shadow map takes only the depth, and has holes where
// the surface has.
#include "maps.glsl"
#include "opacity.glsl"

in vec2 v_uv;

out vec4 fragColor;

void main() {
    fragColor = vec4(0.0);
#if LAB_SEE_THROUGH
    opacityAt(v_uv);
#endif
}
