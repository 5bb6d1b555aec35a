// My model: Blinn-Phong with light that wraps round.
//
// reflection() says how much of one light reaches the
// eye. The lab calls it for each light, at vertices or
// at pixels, and plots it. All vectors have length 1:
//     L     to the light     s.N   the normal
//     V     to the eye       s.T   a tangent
// s.Kd, s.Ks and s.shininess are the material's.
// Laws: matte, highlight.

// A uniform gets a widget. Its comment gives the range,
// the first value and the tooltip.

// [0, 1] = 0.2 How far light reaches into the shade.
uniform float wrap;

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    float diffuse = max(NdotL + wrap, 0.0) / (1.0 + wrap);

    // Just above 0, because pow(0, 0) is undefined.
    float NdotH = max(dot(s.N, halfway(L, V)), 1e-30);
    float specular = pow(NdotH, s.shininess);
    if (NdotL <= 0.0) specular = 0.0;

    return Terms(s.Kd * diffuse, s.Ks * specular);
}
