// What the lab gives to the exercises. Places and
// directions are in world space.

// The camera's position.
uniform vec3 u_eye;
// The light that comes from everywhere.
uniform vec3 u_ambient;
uniform vec3 u_lightPosition;
// The lamp's colour, times its power.
uniform vec3 u_lightColor;

// The share of each kind of light that is reflected.
struct Material {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
    float shininess;
};
uniform Material u_material;
