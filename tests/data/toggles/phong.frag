#version 330 core
#include "inputs.glsl"
in vec3 worldPos;
in vec3 worldNormal;
out vec4 fragColor;

void main() {
    vec3 N = normalize(worldNormal);
    vec3 V = normalize(cameraPos - worldPos);
    vec3 color = ambientLight * material.ambient;
    for (int i = 0; i < 2; ++i) {
        vec3 toLight = lights[i].position - worldPos;
        vec3 L = normalize(toLight);
        if (dot(N, L) <= 0.0) continue;
        vec3 R = reflect(-L, N); // The mirror direction.
        float highlight = pow(max(dot(R, V), 0.0), material.shininess);
        vec3 arriving = lights[i].color * lights[i].power / dot(toLight, toLight);
        color += arriving * (material.diffuse * dot(N, L) + material.specular * highlight);
    }
    fragColor = vec4(color, 1.0);
}
