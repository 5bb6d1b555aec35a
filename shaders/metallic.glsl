// A material of base colour, metallic and roughness, as
// glTF has it. The maps are read first, and give the Kd,
// Ks and shininess that any model takes.
#pragma once

struct Finish {
    vec3 baseColor;
    vec3 baseSpecular;  // Ks where it is not a metal
    float metallic;
    bool standIn;       // the model is not glTF's own
};

uniform Finish u_finish;
uniform sampler2D u_roughnessTexture;
uniform sampler2D u_metallicTexture;

Terms illuminate(vec3 P, vec3 N, vec3 T,
                 vec3 paint, vec2 uv) {
    // The shininess is 2 / roughness^4.
    float shininess = u_material.shininess;
    if (LAB_HAS_ROUGHNESS_MAP) {
        float rough = texture(u_roughnessTexture, uv).g;
        shininess /= pow(max(rough, 0.03), 4.0);
    }
    float metal = u_finish.metallic;
    if (LAB_HAS_METALLIC_MAP)
        metal *= texture(u_metallicTexture, uv).b;

    // A Phong highlight cannot light a whole surface, so
    // there a rough metal's light counts as diffuse.
    if (u_finish.standIn) {
        shininess = min(shininess,
                        max(u_material.shininess, 1024.0));
        metal *= 1.0 - sqrt(2.0 / max(shininess, 2.0));
    }

    // A metal's colour is all in its highlight.
    vec3 base = u_finish.baseColor * paint;
    vec3 plain = u_finish.baseSpecular * specularMap(uv);
    Surface s = Surface(N, normalize(T - N * dot(N, T)),
                        base * (1.0 - metal),
                        mix(plain, base, metal), shininess);
    return illuminate(P, s, opennessAt(uv));
}
