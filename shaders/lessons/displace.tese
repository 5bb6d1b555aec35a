#version 400 core
// Runs for each new vertex, and says where it is.
layout(triangles, equal_spacing, ccw) in;

uniform mat4 u_model;
uniform mat4 u_view;
uniform mat4 u_projection;
uniform float height;  // [0, 0.3] = 0.13 Of the hills.

out vec3 v_position;
out vec3 v_normal;

// The surface, in the direction d from the centre.
vec3 surface(vec3 d) {
    d = normalize(d);
    vec3 wave = sin(9.0 * d);
    return d * (1.0 + height * wave.x * wave.y * wave.z);
}

void main() {
    // gl_TessCoord weighs the patch's corners.
    vec3 d = normalize(
        gl_TessCoord.x * gl_in[0].gl_Position.xyz
      + gl_TessCoord.y * gl_in[1].gl_Position.xyz
      + gl_TessCoord.z * gl_in[2].gl_Position.xyz);
    vec3 P = surface(d);

    // The normal comes from two points close by.
    vec3 T = normalize(cross(d, vec3(0.3, 1.0, 0.7)));
    vec3 B = cross(d, T);
    vec3 N = cross(surface(d + 0.002 * T) - P,
                   surface(d + 0.002 * B) - P);

    v_position = (u_model * vec4(P, 1.0)).xyz;
    v_normal = mat3(u_model) * normalize(N);
    gl_Position = u_projection * u_view
                * vec4(v_position, 1.0);
}
