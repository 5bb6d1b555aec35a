#version 330 core
// Runs once for each pixel of the view.

uniform sampler2D picture;  // what the pass before drew
uniform vec2 u_resolution;
uniform float vignette;     // [0, 2] = 0.6 Darkens the corners.

out vec4 fragColor;

void main() {
    vec2 uv = gl_FragCoord.xy / u_resolution;
    vec3 color = texture(picture, uv).rgb;
    color *= 1.0 - vignette * dot(uv - 0.5, uv - 0.5);
    fragColor = vec4(color, 1.0);
}
