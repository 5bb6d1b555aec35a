#include "core/scene/json_text.hpp"

#include "core/base/json.hpp"
#include "core/base/strings.hpp"

#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

namespace shadelab {
namespace {

using Json = nlohmann::json;

constexpr std::size_t max_depth = 64;

TextPlace place_at(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; };
    return {static_cast<int>(std::ranges::count(before, '\n')) + 1,
            static_cast<int>(std::ranges::count_if(line, starts_character)) + 1};
}

/// The length of the string or comment that `text` starts with, or else 0.
std::size_t opaque_length(std::string_view text) {
    if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
    if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
    if (text[0] != '"') return 0;
    std::size_t end = 1;
    while (end < text.size() && text[end] != '"')
        end += text[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text.size());
}

/// Follows the parser through the text, since its values do not remember where they stood.
class Scanner final : public Json::json_sax_t {
public:
    Scanner(std::string_view text, const std::string& file, Problems& warnings)
        : text_(text), file_(file), warnings_(warnings), stream_(std::string(text)) {}

    JsonPlaces scan() {
        Json::sax_parse(stream_, this, Json::input_format_t::json, true, true);
        return std::move(places_);
    }

    bool null() override { return next(); }
    bool boolean(bool /*value*/) override { return next(); }
    bool number_integer(number_integer_t /*value*/) override { return next(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return next(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return next(); }
    bool string(string_t& /*value*/) override { return next(); }
    bool binary(binary_t& /*value*/) override { return next(); }
    bool start_object(std::size_t /*size*/) override { return open(false); }
    bool start_array(std::size_t /*size*/) override { return open(true); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        levels_.back().key = name.substr(0, 200);
        if (levels_.size() > 5 || places_.size() > 10'000) return true; // Deeper or later than any key of ours.
        std::string pointer;
        for (const Level& level : levels_)
            pointer = child_pointer(pointer, level.is_array ? std::to_string(level.index) : level.key);
        const std::size_t start = offset() - std::min(offset(), name.size() + 2);
        if (!levels_.back().keys.insert(name).second && warnings_.size() < max_warnings) {
            const TextPlace place = place_at(text_, start);
            warnings_.push_back(
                warning(file_, pointer + ": this key comes twice, and the last one counts", place.line, place.column));
        }
        places_[pointer] = start;
        return true;
    }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) override {
        std::string message = error.what();
        const std::size_t dash = message.find(" - ");
        message.erase(0, dash == std::string::npos ? message.find("] ") + 2 : dash + 3);
        message.erase(std::min({message.find("; last read"), message.size(), std::size_t{200}}));
        const std::string_view rest = text_.substr(std::min(position - 1, text_.size()));
        for (const std::string_view quote : {"'", "\u201C", "\u201D", "\u201E", "\u2018"})
            if (rest.starts_with(quote)) message = R"(text stands between straight double quotes, as in "phong")";
        fail("this is not valid JSON: " + message, position - 1);
    }

private:
    struct Level {
        bool is_array;
        std::size_t index = 0;
        std::string key;
        std::set<std::string> keys;
    };

    std::size_t offset() { return stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in); }

    bool next() {
        if (!levels_.empty()) ++levels_.back().index;
        return true;
    }
    bool open(bool is_array) {
        if (levels_.size() == max_depth) fail("this is nested deeper than the limit of 64 for a preset", offset() - 1);
        levels_.push_back({is_array});
        return true;
    }
    bool close() {
        levels_.pop_back();
        return next();
    }
    [[noreturn]] void fail(const std::string& message, std::size_t at) const {
        const TextPlace place = place_at(text_, at);
        throw InputError(file_, message, place.line, place.column);
    }

    std::string_view text_;
    const std::string& file_;
    Problems& warnings_;
    std::istringstream stream_;
    std::vector<Level> levels_;
    JsonPlaces places_;
};

} // namespace

std::string tidy_json(std::string_view text) {
    std::string tidy;
    std::size_t comma = std::string::npos; // In `tidy`, while nothing but space and comments has followed it.
    while (!text.empty()) {
        const std::size_t space = odd_space_length(text);
        const std::size_t length = std::max({space, opaque_length(text), std::size_t{1}});
        const char first = space > 0 ? ' ' : text[0];
        if ((first == ']' || first == '}') && comma != std::string::npos) tidy[comma] = ' ';
        if (!contains(" \t\r\n/", {&first, 1})) comma = first == ',' ? tidy.size() : std::string::npos;
        tidy += space > 0 ? " " : text.substr(0, length);
        text.remove_prefix(length);
    }
    return tidy;
}

JsonPlaces scan_json(std::string_view text, const std::string& file, Problems& warnings) {
    return Scanner(text, file, warnings).scan();
}

TextPlace find_place(std::string_view text, const JsonPlaces& places, std::string pointer) {
    for (; !pointer.empty(); pointer.erase(pointer.rfind('/')))
        if (const auto place = places.find(pointer); place != places.end()) return place_at(text, place->second);
    return {1, 1};
}

std::string child_pointer(const std::string& pointer, std::string_view key) {
    return pointer + (Json::json_pointer() / std::string(key)).to_string();
}

std::string quote_json(std::string_view text) {
    return dump_json(text);
}

} // namespace shadelab
