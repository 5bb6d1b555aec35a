#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace shadelab {

/// The bytes of a "data:" URI. Nothing if it is not one, or is damaged.
[[nodiscard]] std::optional<std::string> data_of_uri(std::string_view uri);

/// "my%20map.png" as "my map.png".
[[nodiscard]] std::string percent_decoded(std::string_view uri);

} // namespace shadelab
