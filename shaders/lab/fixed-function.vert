#version 330 compatibility
// Old OpenGL's own lighting, by its specification, for a driver that no longer has it.

uniform vec4 lab_gl_Enabled;  // lights, vertex colours, flat shading, a map

flat out vec3 flatColor, flatHighlight;

void main() {
    vec3 P = vec3(gl_ModelViewMatrix * gl_Vertex);
    vec3 N = normalize(gl_NormalMatrix * gl_Normal);
    bool painted = lab_gl_Enabled.y > 0.0;
    vec3 Ka = painted ? gl_Color.rgb : gl_FrontMaterial.ambient.rgb;
    vec3 Kd = painted ? gl_Color.rgb : gl_FrontMaterial.diffuse.rgb;

    vec3 color = gl_FrontMaterial.emission.rgb + Ka * gl_LightModel.ambient.rgb;
    vec3 highlight = vec3(0.0);
    for (int i = 0; i < int(lab_gl_Enabled.x); ++i) {
        gl_LightSourceParameters light = gl_LightSource[i];
        vec3 L = light.position.xyz - P * light.position.w;
        float d = length(L);
        L /= d;
        if (dot(N, L) <= 0.0 || dot(-L, normalize(light.spotDirection)) < light.spotCosCutoff && light.spotCutoff < 180.0)
            continue;
        float falloff = light.position.w == 0.0 ? 1.0
            : 1.0 / (light.constantAttenuation + (light.linearAttenuation + light.quadraticAttenuation * d) * d);
        float NdotH = max(dot(N, normalize(L - normalize(P))), 1e-20);
        color += falloff * dot(N, L) * Kd * light.diffuse.rgb;
        highlight += falloff * pow(NdotH, gl_FrontMaterial.shininess) * gl_FrontLightProduct[i].specular.rgb;
    }

    gl_FrontColor = vec4(color, 1.0);
    gl_FrontSecondaryColor = vec4(highlight, 1.0);
    flatColor = clamp(color, 0.0, 1.0);
    flatHighlight = clamp(highlight, 0.0, 1.0);
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_Position = ftransform();
}
