#include "app/cli/hint_json.hpp"

#include "core/files/host_file.hpp"

#include <nlohmann/json.hpp>

namespace shadelab {

JsonObject describe_hint(const Hint& hint, std::size_t view) {
    return {{"code", hint.code},
            {"view", view + 1},
            {"file", display_path(hint.place.file)},
            {"line", in_host(hint.place).line},
            {"message", hint.place.message}};
}

} // namespace shadelab
