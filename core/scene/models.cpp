#include "core/scene/models.hpp"

#include "core/base/strings.hpp"
#include "core/files/display.hpp"
#include "core/files/shader_store.hpp"

namespace shadelab {

std::vector<std::string> builtin_models() {
    std::vector<std::string> names = builtin_names("shaders/models");
    names.emplace_back(fixed_function_model);
    return names;
}

std::string model_file(const std::string& model) {
    const std::string builtin = "models/" + model + ".glsl";
    return builtin_shader(builtin) ? builtin : model;
}

std::string model_title(const std::string& model) {
    if (model == fixed_function_model) return "Fixed function";
    const auto text = builtin_shader(model_file(model));
    if (!text) return display_name(model);
    // A built-in model starts with "// Title: what it is".
    return std::string(trim(text->substr(2, text->find_first_of(":\n") - 2)));
}

} // namespace shadelab
