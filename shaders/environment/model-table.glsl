// What the view's own reflection() does with light from
// all round. lab/table.frag works it out.
#pragma once

uniform sampler2D u_modelTable;

// The table has 16 angles across, and 32 shininesses up:
// once for Ks = 0, and above that for Ks = 1.
vec4 modelTable(Surface s, vec3 V, int Ks) {
    float rough = pow(2.0 / max(s.shininess, 1e-3), 0.25);
    vec2 cell = clamp(vec2(dot(s.N, V), rough / 1.24),
                      0.0, 1.0) * vec2(15.0, 31.0);
    vec2 texel = cell + vec2(0.5, 0.5 + 32 * Ks);
    return textureLod(u_modelTable,
                      texel / vec2(16.0, 64.0), 0.0);
}

// The roughness of a GGX highlight that is as wide as the
// model's, when both are seen head on.
float lobeRoughness(Surface s) {
    return modelTable(s, s.N, 1).a;
}
