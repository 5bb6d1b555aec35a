#pragma once

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

/// A value of a JSON document, or the place where one is absent. Asking for what it is not throws an `InputError` that
/// names the place, as in "accessors[2].count".
class JsonValue {
public:
    [[nodiscard]] static JsonValue parse(std::string_view text);

    explicit operator bool() const { return json_ != nullptr; }
    [[nodiscard]] bool is_text() const;

    // An absent value counts as an empty object or array.
    [[nodiscard]] JsonValue operator[](const char* key) const;
    [[nodiscard]] JsonValue at(std::size_t index) const;
    [[nodiscard]] std::size_t size() const;
    [[nodiscard]] std::vector<JsonValue> items() const;
    [[nodiscard]] JsonValue extension(const char* name) const { return (*this)["extensions"][name]; }

    /// This value as an index into `list`.
    [[nodiscard]] std::size_t index_into(const JsonValue& list) const;

    // Those with a fallback give it if the value is absent.
    [[nodiscard]] std::uint64_t whole_number() const;
    [[nodiscard]] std::uint64_t whole_number(std::uint64_t fallback) const { return *this ? whole_number() : fallback; }
    [[nodiscard]] double number(double fallback) const;
    [[nodiscard]] bool is_true() const;
    [[nodiscard]] std::string_view text() const; ///< Empty if it is absent.

    /// An array of numbers as one of GLM's vectors or matrices.
    template <class Numbers>
    [[nodiscard]] Numbers numbers(Numbers fallback) const {
        using Number = typename Numbers::value_type;
        const std::span slots(reinterpret_cast<Number*>(&fallback), sizeof fallback / sizeof(Number));
        if (*this && size() < slots.size()) fail("needs " + std::to_string(slots.size()) + " numbers");
        for (std::size_t i = 0; *this && i < slots.size(); ++i)
            slots[i] = static_cast<Number>(at(i).number(0));
        return fallback;
    }

    /// `predicate` follows the name of the place.
    [[noreturn]] void fail(std::string_view predicate) const;

private:
    JsonValue(std::shared_ptr<const nlohmann::json> json, std::string place);
    void expect(bool holds, std::string_view kind) const;

    std::shared_ptr<const nlohmann::json> json_; ///< It keeps the whole document alive.
    std::string place_;
};

} // namespace shadelab
