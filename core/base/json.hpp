#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <string_view>

// JSON holds Unicode, but a file's name is any bytes. A byte that is no part of UTF-8 is written as a lone surrogate,
// \udc80 to \udcff, as Python does. The library refuses those, so they pass through it under a mask.

namespace shadelab {

/// JSON text that the library can parse. Such bytes may stand in `text` raw or escaped.
[[nodiscard]] std::string mask_bytes(std::string_view text);
/// Gives what was parsed from masked text its bytes back.
void unmask_bytes(nlohmann::json& json);

/// `json.dump(indent)`, for strings of any bytes.
[[nodiscard]] std::string dump_json(nlohmann::json json, int indent = -1);

} // namespace shadelab
