#pragma once

#include "core/files/shader_store.hpp"
#include "core/glsl/shader_text.hpp"

namespace shadelab {

/// Macro name -> its text.
using Defines = std::map<std::string, std::string>;

/// Runs C's preprocessor, with #include and #pragma once, over the file `id`. It stops at the first fault, which it
/// reports in the result's `problems`; the files met until then are still listed. The files `first` are read before it.
[[nodiscard]] ShaderText preprocess(Stage stage, const std::string& id, const ShaderStore& store,
                                    const Defines& defines, std::span<const std::string> first = {});

} // namespace shadelab
