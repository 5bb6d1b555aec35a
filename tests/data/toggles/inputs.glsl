struct Light { vec3 position; vec3 color; float power; };
struct Material { vec3 ambient; vec3 diffuse; vec3 specular; float shininess; };
uniform Light lights[2];
uniform Material material;
uniform vec3 ambientLight;
uniform vec3 cameraPos;
