// Shadow maps. The lab draws the scene's depth as a light
// sees it. A point that lies deeper than that is in shadow.
// Lance Williams, "Casting Curved Shadows on Curved
// Surfaces", 1978.
#pragma once

struct ShadowMap {
    vec3 origin;
    mat4 lens;          // from P - origin into the map
    int layer;
    bool isCube;        // six layers look all round
    float texel;        // a texel's width where w is 1
    float bias;         // these two count texels
    float softness;
};

uniform ShadowMap u_shadows[8];
uniform sampler2DArrayShadow u_shadowDepths;

// Where a point lies in the map: x, y, layer and depth.
vec4 placeInShadowMap(ShadowMap map, vec3 P) {
    vec3 d = P - map.origin;
    int face = 0;
    if (map.isCube) {
        // Turn the face that sees the point toward -z.
        vec3 a = abs(d);
        int axis = a.x >= max(a.y, a.z) ? 0
                 : a.y >= a.z ? 1 : 2;
        d = axis == 0 ? d.yzx : axis == 1 ? d.zxy : d;
        face = 2 * axis + int(d.z > 0.0);
        d.z = -abs(d.z);
    }
    vec4 clip = map.lens * vec4(d, 1.0);
    vec3 place = clip.xyz / clip.w;
    if (clip.w <= 0.0) place.z = 0.0;   // behind the light
    return vec4(place.xy, map.layer + face,
                clamp(place.z, 0.0, 1.0));
}

// The share of light number i that gets to the point P.
float unshadowed(int i, vec3 P, vec3 N, vec3 L) {
    if ((LAB_SHADOWS >> i & 1) == 0) return 1.0;
    ShadowMap map = u_shadows[i];

    // A texel holds one depth for a patch of a slope, so
    // the patch would shadow itself: acne. The bias lifts
    // the point clear. Too much, and shadows come loose.
    vec3 d = P - map.origin;
    float w = map.isCube ? length(d)
                         : (map.lens * vec4(d, 1.0)).w;
    float lift = (map.softness + 1.5) * min(map.bias, 1.0);
    P += map.texel * w * (lift * N + map.bias * L);
    vec4 place = placeInShadowMap(map, P);

    // Compare at several spots, for a soft edge.
    // Reeves, Salesin and Cook, 1987.
    const int spots = 8;
    vec2 reach = map.softness
               / vec2(textureSize(u_shadowDepths, 0).xy);
    float lit = 0.0;
    for (int k = 0; k < spots; ++k) {
        float turn = 2.39996 * k;       // the golden angle
        vec2 spot = sqrt((k + 0.5) / spots)
                  * vec2(cos(turn), sin(turn));
        lit += texture(u_shadowDepths,
                       place + vec4(reach * spot, 0, 0));
    }
    return lit / spots;
}
