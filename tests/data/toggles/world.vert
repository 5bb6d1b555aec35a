#version 330 core
in vec3 position;
in vec3 normal;
in vec2 texCoord;
uniform mat4 model, view, projection;
out vec3 worldPos;
out vec3 worldNormal;
out vec2 uv;

void main() {
    worldPos = vec3(model * vec4(position, 1.0));
    worldNormal = normalize(transpose(inverse(mat3(model))) * normal);
    uv = texCoord;
    gl_Position = projection * view * vec4(worldPos, 1.0);
}
