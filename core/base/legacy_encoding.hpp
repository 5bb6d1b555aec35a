#pragma once

#include <optional>
#include <string_view>

namespace shadelab {

/// The name of the encoding that text appears to be in, if that is one that `decode_text` would misread. The bytes do
/// not tell such encodings apart for sure, so this is for messages only.
[[nodiscard]] std::optional<std::string_view> guess_legacy_encoding(std::string_view bytes);

} // namespace shadelab
