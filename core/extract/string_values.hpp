#pragma once

#include "core/extract/host_tokens.hpp"
#include "core/extract/traced_text.hpp"

#include <functional>

namespace shadelab::extract {

/// Adds the value of a field's expression to the text.
using PasteField = std::function<void(TracedText& traced, std::string_view expression)>;

/// Adds the value of a string literal: its body, with escapes and fields replaced.
void add_string_value(TracedText& traced, const HostToken& literal, const PasteField& paste);

} // namespace shadelab::extract
