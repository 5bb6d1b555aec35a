#include "core/base/json.hpp"

#include "core/base/decode.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <charconv>
#include <optional>

// The mask of a byte is a zero character and two hex digits. A real zero character is masked too.

namespace shadelab {
namespace {

using Json = nlohmann::json;

constexpr std::string_view zero_escape = "\\u0000";

/// The UTF-16 unit of the \uXXXX that `text` starts with.
std::optional<unsigned> escaped_unit(std::string_view text) {
    if (text.size() < 6 || !text.starts_with("\\u")) return std::nullopt;
    unsigned unit = 0;
    return std::from_chars(&text[2], &text[2] + 4, unit, 16).ptr == &text[2] + 4 ? std::optional(unit) : std::nullopt;
}

std::string masked(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = bytes[0] == 0 ? 0 : utf8_length(bytes);
        text +=
            length > 0 ? bytes.substr(0, length) : '\0' + fmt::format("{:02x}", static_cast<unsigned char>(bytes[0]));
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

std::string unmasked(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        auto byte = static_cast<unsigned char>(text[at]);
        if (byte == 0 && at + 2 < text.size()) {
            std::from_chars(&text[at + 1], &text[at + 1] + 2, byte, 16);
            at += 2;
        }
        bytes += static_cast<char>(byte);
    }
    return bytes;
}

/// Changes every key and string. It keeps its own stack, since a settings file may be nested to any depth.
void change_strings(Json& root, std::string (*change)(std::string_view)) {
    for (std::vector<Json*> rest{&root}; !rest.empty();) {
        Json& json = *rest.back();
        rest.pop_back();
        if (json.is_string()) json = change(json.get_ref<std::string&>());
        if (json.is_object()) {
            Json::object_t renamed;
            for (auto& [key, value] : json.get_ref<Json::object_t&>())
                renamed[change(key)] = std::move(value);
            json = std::move(renamed);
        }
        if (json.is_structured())
            for (Json& child : json)
                rest.push_back(&child);
    }
}

} // namespace

std::string mask_bytes(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const std::optional<unsigned> unit = escaped_unit(text);
        std::size_t length = text.starts_with("\\\\") ? 2 : utf8_length(text);
        if (unit >= 0xD800U && unit < 0xDC00U)
            length = std::min<std::size_t>(8, text.size()); // Past its partner's "\u".
        if (unit == 0U || (unit >= 0xDC80U && unit <= 0xDCFFU)) {
            result.append(zero_escape).append(text.substr(4, 2));
            length = 6;
        } else if (length == 0) {
            result += fmt::format("{}{:02x}", zero_escape, static_cast<unsigned char>(text[0]));
            length = 1;
        } else {
            result += text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return result;
}

void unmask_bytes(Json& json) {
    change_strings(json, unmasked);
}

std::string dump_json(Json json, int indent) {
    change_strings(json, masked);
    const std::string dumped = json.dump(indent);
    std::string result;
    for (std::string_view rest = dumped; !rest.empty();) {
        const bool is_mask = rest.starts_with(zero_escape);
        const std::size_t length = is_mask ? zero_escape.size() + 2 : rest[0] == '\\' ? 2 : 1;
        const std::string_view piece = rest.substr(0, length);
        result += !is_mask ? piece : piece.ends_with("00") ? zero_escape : "\\udc" + std::string(piece.substr(6));
        rest.remove_prefix(length);
    }
    return result;
}

} // namespace shadelab
