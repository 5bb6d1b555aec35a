#include "core/image/decoders.hpp"

#include "core/base/strings.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

// stb_image reads no PNM as text, ignores the largest value, and overreads at 16 bits.

namespace shadelab {
namespace {

class PnmReader {
public:
    explicit PnmReader(std::string_view bytes)
        : rest_(bytes.substr(2)), is_text_(bytes[1] <= '3'), is_bitmap_(bytes[1] == '1' || bytes[1] == '4'),
          channels_(bytes[1] == '3' || bytes[1] == '6' ? 3 : 1) {
        const std::uint32_t width = number();
        size_ = checked_image_size(width, number());
        if (!is_bitmap_) largest_ = number();
        if (largest_ == 0 || largest_ > 65535) refuse_image("PPM", "its largest value is not from 1 to 65535");

        const std::int64_t row =
            is_bitmap_ && !is_text_ ? (size_.x + 7) / 8 : size_.x * channels_ * (is_deep() ? 2 : 1);
        if (std::ssize(rest_) <= row * size_.y) refuse_cut_image();
        if (!is_text_) rest_.remove_prefix(rest_.starts_with("\r\n") && std::ssize(rest_) == row * size_.y + 2 ? 2 : 1);
    }

    [[nodiscard]] bool is_deep() const { return largest_ > 255; }

    template <class Pixel>
    Raster<Pixel> pixels() {
        constexpr std::uint32_t full = std::numeric_limits<typename Pixel::value_type>::max();
        Raster<Pixel> image(size_);
        for (int y = 0; y < size_.y; ++y)
            for (int x = 0; x < size_.x; ++x) {
                const auto next = [&] { return (std::min(sample(x), largest_) * full + largest_ / 2) / largest_; };
                const std::uint32_t red = next();
                const std::uint32_t green = channels_ == 3 ? next() : red;
                image.at(x, y) = Pixel(red, green, channels_ == 3 ? next() : red, full);
            }
        return image;
    }

private:
    void skip_spaces() {
        while (!rest_.empty() && contains(" \t\r\n#", rest_.substr(0, 1)))
            rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find_first_of("\r\n"), rest_.size()) : 1);
        if (rest_.empty()) refuse_cut_image();
    }

    std::uint32_t number() {
        skip_spaces();
        std::uint32_t value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (error != std::errc()) refuse_image("PPM", "it has something else in place of a number");
        rest_.remove_prefix(end - rest_.data());
        return value;
    }

    std::uint32_t byte() {
        const auto value = static_cast<unsigned char>(rest_[0]);
        rest_.remove_prefix(1);
        return value;
    }

    /// In a bitmap, 1 is black.
    std::uint32_t sample(int x) {
        if (is_bitmap_ && is_text_) {
            skip_spaces();
            return byte() == '0' ? 1 : 0;
        }
        if (is_bitmap_) {
            if (x % 8 == 0) bits_ = byte();
            return ~bits_ >> (7 - x % 8) & 1U;
        }
        if (is_text_) return number();
        const std::uint32_t first = byte();
        return is_deep() ? first << 8U | byte() : first;
    }

    std::string_view rest_;
    bool is_text_, is_bitmap_;
    int channels_;
    glm::ivec2 size_{0};
    std::uint32_t largest_ = 1;
    std::uint32_t bits_ = 0;
};

} // namespace

TextureImage decode_pnm(std::string_view bytes) {
    PnmReader reader(bytes);
    if (reader.is_deep()) return reader.pixels<glm::u16vec4>();
    return reader.pixels<glm::u8vec4>();
}

} // namespace shadelab
