#include "core/readers/json_value.hpp"

#include "core/base/problem.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {

JsonValue::JsonValue(std::shared_ptr<const nlohmann::json> json, std::string place)
    : json_(std::move(json)), place_(std::move(place)) {}

JsonValue JsonValue::parse(std::string_view text) {
    try {
        return {std::make_shared<const nlohmann::json>(nlohmann::json::parse(text, nullptr, true, true)), ""};
    } catch (const nlohmann::json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw InputError("", error.byte > text.size() ? "the file is cut short" : "this is not valid JSON",
                         static_cast<int>(1 + std::ranges::count(before, '\n')),
                         static_cast<int>(before.size() - before.rfind('\n')));
    } catch (const nlohmann::json::out_of_range&) {
        throw InputError("", "a number in its JSON is too large");
    }
}

bool JsonValue::is_text() const {
    return json_ && json_->is_string();
}

JsonValue JsonValue::operator[](const char* key) const {
    JsonValue member(nullptr, place_.empty() ? key : place_ + '.' + key);
    if (!json_) return member;
    expect(json_->is_object(), "an object");
    if (const auto found = json_->find(key); found != json_->end() && !found->is_null())
        member.json_ = {json_, &*found};
    return member;
}

JsonValue JsonValue::at(std::size_t index) const {
    JsonValue item(nullptr, fmt::format("{}[{}]", place_, index));
    if (index < size()) item.json_ = {json_, &(*json_)[index]};
    return item;
}

std::size_t JsonValue::size() const {
    if (!json_) return 0;
    expect(json_->is_array(), "an array");
    return json_->size();
}

std::vector<JsonValue> JsonValue::items() const {
    std::vector<JsonValue> all;
    for (std::size_t i = 0; i < size(); ++i)
        all.push_back(at(i));
    return all;
}

std::size_t JsonValue::index_into(const JsonValue& list) const {
    const std::uint64_t index = whole_number();
    if (index >= list.size()) fail(fmt::format("is {}, out of range: {} has {}", index, list.place_, list.size()));
    return index;
}

std::uint64_t JsonValue::whole_number() const {
    // Sums and products of a few of them must not overflow.
    constexpr double largest = 1e12;
    const double value = number(-1);
    expect(value >= 0 && value <= largest && value == std::floor(value), "a whole number from 0 to 1e12");
    return static_cast<std::uint64_t>(value);
}

double JsonValue::number(double fallback) const {
    constexpr double largest = 1e38; // It fits a float.
    if (!json_) return fallback;
    expect(json_->is_number(), "a number");
    return std::clamp(json_->get<double>(), -largest, largest);
}

bool JsonValue::is_true() const {
    if (!json_) return false;
    expect(json_->is_boolean(), "true or false");
    return json_->get<bool>();
}

std::string_view JsonValue::text() const {
    if (!json_) return "";
    expect(json_->is_string(), "a string");
    return json_->get_ref<const std::string&>();
}

void JsonValue::expect(bool holds, std::string_view kind) const {
    if (!holds) fail(json_ ? "must be " + std::string(kind) : "is missing");
}

void JsonValue::fail(std::string_view predicate) const {
    throw InputError("", fmt::format("{} {}", place_.empty() ? "the JSON text" : place_, predicate));
}

} // namespace shadelab
