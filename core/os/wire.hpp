#pragma once

#include "core/base/problem.hpp"

#include <functional>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <variant>

namespace shadelab {

/// Carries values between two of our processes. The same calls send at one end and receive at the other, so a type's
/// fields are listed once, in a function `carry_fields(Wire&, Type&)`.
class Wire {
public:
    /// `move_bytes` writes all of its argument, or fills it.
    explicit Wire(std::function<void(std::span<char>)> move_bytes) : move_bytes_(std::move(move_bytes)) {}

    template <class... Values>
    void operator()(Values&... values) {
        (carry(values), ...);
    }

private:
    template <class Value>
    void carry(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            move_bytes_({reinterpret_cast<char*>(&value), sizeof value});
        } else if constexpr (requires { value.resize(0); }) {
            carry_list(value);
        } else if constexpr (requires { value.has_value(); }) {
            bool is_set = value.has_value();
            carry(is_set);
            if (is_set) carry(value ? *value : value.emplace());
        } else if constexpr (requires { value.valueless_by_exception(); }) {
            carry_variant(value, std::make_index_sequence<std::variant_size_v<Value>>());
        } else {
            carry_fields(*this, value);
        }
    }

    template <class List>
    void carry_list(List& list) {
        std::size_t size = list.size();
        carry(size);
        list.resize(size);
        if constexpr (std::is_trivially_copyable_v<typename List::value_type>) {
            move_bytes_({reinterpret_cast<char*>(list.data()), size * sizeof list[0]});
        } else {
            for (auto& item : list)
                carry(item);
        }
    }

    template <class Variant, std::size_t... Indices>
    void carry_variant(Variant& variant, std::index_sequence<Indices...> /*all*/) {
        std::size_t index = variant.index();
        carry(index);
        if (index != variant.index()) ((index == Indices ? void(variant.template emplace<Indices>()) : void()), ...);
        std::visit([this](auto& value) { this->carry(value); }, variant);
    }

    std::function<void(std::span<char>)> move_bytes_;
};

inline void carry_fields(Wire& wire, Problem& problem) {
    wire(problem.file, problem.line, problem.column, problem.severity, problem.message);
}

} // namespace shadelab
