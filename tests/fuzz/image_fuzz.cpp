#include "core/image/decoders.hpp"
#include "tests/fuzz/fuzz.hpp"

/// The input is a DDS or PNM image: those whose decoders are our own.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace shadelab;
    const std::string_view input = fuzz::as_text(data, size);
    const bool is_pnm = size >= 2 && input[0] == 'P' && input[1] >= '1' && input[1] <= '6';
    const auto is_whole = [](const auto& image) { return std::ssize(image.pixels) == image.size.x * image.size.y; };
    try {
        fuzz::require(std::visit(is_whole, is_pnm ? decode_pnm(input) : decode_dds(input)),
                      "an image has all its pixels");
    } catch (const InputError& error) {
        fuzz::require(!error.problem().message.empty(), "an error has a cause");
    }
    return 0;
}
