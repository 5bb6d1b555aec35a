#version 330 core
#include "inputs.glsl"
in vec3 position;
in vec3 normal;
uniform mat4 model, view, projection;
out Lit { vec3 color; } lit;

void main() {
    vec4 P = model * vec4(position, 1.0);
    vec3 N = normalize(transpose(inverse(mat3(model))) * normal);
    lit.color = ambientLight * material.ambient;
    for (int i = 0; i < 2; ++i) {
        vec3 toLight = lights[i].position - P.xyz;
        vec3 L = normalize(toLight);
        vec3 H = normalize(L + normalize(cameraPos - P.xyz));
        float lambert = max(dot(N, L), 0.0);
        float highlight = lambert > 0.0 ? pow(max(dot(N, H), 0.0), material.shininess) : 0.0;
        lit.color += lights[i].color * lights[i].power / dot(toLight, toLight) *
                     (material.diffuse * lambert + material.specular * highlight);
    }
    gl_Position = projection * view * P;
}
