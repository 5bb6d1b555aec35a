#version 330 compatibility
// The map multiplies the lit colour, and the highlight is added after it.

uniform vec4 lab_gl_Enabled;  // lights, vertex colours, flat shading, a map
uniform sampler2D lab_gl_Map;

flat in vec3 flatColor, flatHighlight;

void main() {
    bool isFlat = lab_gl_Enabled.z > 0.0;
    vec3 map = lab_gl_Enabled.w > 0.0 ? texture(lab_gl_Map, gl_TexCoord[0].xy).rgb : vec3(1.0);
    gl_FragColor = vec4(isFlat ? flatColor * map + flatHighlight : gl_Color.rgb * map + gl_SecondaryColor.rgb, 1.0);
}
