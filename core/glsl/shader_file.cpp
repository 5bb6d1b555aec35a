#include "core/glsl/shader_file.hpp"

#include "core/base/strings.hpp"
#include "core/glsl/brdf.hpp"

namespace shadelab {

std::string read_glsl(const ShaderStore& store, const std::string& id) {
    const std::string text = read_shader(store, id);
    return to_lower(id).ends_with(".brdf") ? brdf_to_glsl(text, id) : text;
}

} // namespace shadelab
