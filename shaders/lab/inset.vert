#version 330 core
// A shadow map goes into the view's bottom right corner.
in vec3 a_position;

uniform vec2 u_resolution;
uniform vec2 tiles;

out vec2 v_tile;

void main() {
    vec2 place = 0.5 + 0.5 * a_position.xy;
    vec2 size = 0.7 * min(u_resolution.x, u_resolution.y)
              * tiles / tiles.y / u_resolution;
    vec2 corner = vec2(1.0 - size.x, -1.0);
    gl_Position = vec4(corner + place * size, -0.999, 1.0);
    v_tile = place * tiles;
}
