// Gooch: from cool to warm in place of dark to light,
// so that a shape can be read on its unlit side too.
// Gooch, Gooch, Shirley and Cohen, "A Non-Photorealistic
// Lighting Model for Automatic Technical Illustration",
// 1998.
// Laws: highlight.

// [color] = 0, 0, 0.55 The tint away from the light.
uniform vec3 cool;
// [color] = 0.3, 0.3, 0 The tint toward the light.
uniform vec3 warm;
// [0, 1] = 0.25 How much of Kd joins the cool tint.
uniform float coolShare;
// [0, 1] = 0.5 How much of Kd joins the warm tint.
uniform float warmShare;

Terms reflection(Surface s, vec3 L, vec3 V) {
    // Not clamped: the blend runs all the way round.
    float NdotL = dot(s.N, L);
    vec3 tone = mix(cool + coolShare * s.Kd,
                    warm + warmShare * s.Kd,
                    0.5 + 0.5 * NdotL);
    if (NdotL <= 0.0) return Terms(tone, vec3(0.0));

    float RdotV = max(dot(reflect(-L, s.N), V), 1e-30);
    return Terms(tone, s.Ks * pow(RdotV, s.shininess));
}
