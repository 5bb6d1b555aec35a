#version 330 core
#include "inputs.glsl"
uniform sampler2D diffuseMap;
uniform sampler2D specularMap;
in vec3 worldPos;
in vec3 worldNormal;
in vec2 uv;
out vec4 fragColor;

vec3 shine(Light light, vec3 n, vec3 e) {
    float d = distance(light.position, worldPos);
    vec3 s = (light.position - worldPos) / d;
    float facing = dot(n, s);
    if (facing <= 0.0) return vec3(0.0);
    vec3 sum = material.diffuse * facing * vec3(texture(diffuseMap, uv));
    sum += material.specular * texture(specularMap, uv).rgb * pow(max(dot(normalize(s + e), n), 0.0), material.shininess);
    return sum * light.color * light.power / (d * d);
}

void main() {
    vec3 total = ambientLight * material.ambient * texture(diffuseMap, uv).rgb;
    for (int i = 0; i < 2; i++)
        total += shine(lights[i], normalize(worldNormal), normalize(cameraPos - worldPos));
    fragColor = vec4(total, 1.0);
}
