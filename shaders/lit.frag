#version 330 core
#include "lighting.glsl"
#include "maps.glsl"
#include "material.glsl"

in vec3 v_position;
in vec3 v_normal;
in vec4 v_tangent;
in vec2 v_uv;
in vec3 v_color;
in vec3 v_diffuse;
in vec3 v_specular;
flat in vec3 v_corner;

out vec4 fragColor;

void main() {
    // Blending shortens a normal, so restore it.
    vec3 N = normalize(v_normal);
    N = bumped(N, v_tangent, v_uv);
    vec3 T = v_tangent.xyz;
    vec3 P = v_position;
    vec3 paint = diffuseMap(v_uv);
    paint *= vertexPaint(v_color);

#if LAB_INTERPOLATION == LAB_GOURAUD
    // Gouraud: the vertices were lit already.
    Terms lit = Terms(v_diffuse, v_specular);
    lit = withPaint(lit, paint, v_uv);
#elif LAB_INTERPOLATION == LAB_PHONG
    // Phong: light every pixel by its own normal.
    Terms lit = illuminate(P, N, T, paint, v_uv);
#elif LAB_INTERPOLATION == LAB_MIXED
    // Mixed: only the highlight is per pixel.
    Terms lit = illuminate(P, N, T, paint, v_uv);
    lit.diffuse = paint * v_diffuse;
#else
    // Flat: one point and one normal for each face.
    N = normalize(cross(dFdx(P), dFdy(P)));
    P = v_corner;
    Terms lit = illuminate(P, N, T, paint, v_uv);
#endif

    vec3 ambient = u_ambient * u_material.ambient;
    ambient *= paint * opennessAt(v_uv);
    vec3 color = ambient + lit.diffuse;
    color += lit.specular;
    color += u_material.emission * emissionAt(v_uv);
    float alpha = opacityAt(v_uv);
    fragColor = vec4(toDisplay(color), alpha);
}
