#version 330 core
// The lab draws this once for each model. A pixel is the
// model under white light from all round, for one N.V and
// one shininess; environment/model-table.glsl reads it.
//   lower half, Ks = 0: the specular term, and in alpha
//     the diffuse term over its value when lit head on
//   upper half, Ks = 1: the specular term, and in alpha
//     the roughness of a GGX highlight that is as wide,
//     which holds only in the last column, head on
#include "lighting.glsl"

out vec4 fragColor;

float largestOf(vec3 c) {
    return max(c.r, max(c.g, c.b));
}

void main() {
    const float pi = 3.14159265;
    const int rings = 48, spokes = 24;
    ivec2 cell = ivec2(gl_FragCoord.xy);
    bool white = cell.y >= 32;
    float rough = max(1.24 * (cell.y % 32) / 31.0, 0.03);
    Surface s = Surface(vec3(0, 0, 1), vec3(1, 0, 0),
                        vec3(1.0), vec3(white),
                        2.0 / pow(rough, 4.0));
    float NdotV = max(cell.x / 15.0, 0.02);
    vec3 V = vec3(sqrt(1.0 - NdotV * NdotV), 0.0, NdotV);

    // Half vectors, crowded round the normal where a
    // highlight is, and out to where L meets the horizon.
    Terms sum = Terms(vec3(0.0), vec3(0.0));
    for (int i = 0; i < rings * spokes; ++i) {
        float u = (i / spokes + 0.5) / rings;
        float turn = 2.0 * pi * (i % spokes + 0.5) / spokes;
        float widest = pi / 4.0
                     + 0.5 * atan(V.x * cos(turn), V.z);
        float tilt = widest * u * u * u * u;
        vec3 H = vec3(sin(tilt) * vec2(cos(turn), sin(turn)),
                      cos(tilt));
        float cellArea = 4.0 * widest * u * u * u / rings
                    * 2.0 * pi / spokes;
        float share = 4.0 * dot(V, H) * sin(tilt) * cellArea / pi;

        Terms f = reflection(s, reflect(-V, H), V);
        sum.diffuse += share * f.diffuse;
        sum.specular += share * f.specular;
    }

    // Head on, GGX holds about 4 a^2 / (1 + 3 a^2) times
    // its peak, where a is the roughness squared.
    Terms headOn = reflection(s, s.N, V);
    float width = min(largestOf(sum.specular)
        / max(largestOf(headOn.specular), 1e-20), 1.0);
    float asRough = pow(width / (4.0 - 3.0 * width), 0.25);
    float matte = largestOf(sum.diffuse)
                / max(largestOf(headOn.diffuse), 1e-6);
    fragColor = vec4(sum.specular, white ? asRough : matte);
}
