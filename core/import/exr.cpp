#include "core/import/images.hpp"

#include <OpenEXR/ImfChannelList.h>
#include <OpenEXR/ImfFrameBuffer.h>
#include <OpenEXR/ImfHeader.h>
#include <OpenEXR/ImfInputFile.h>
#include <OpenEXR/ImfRgbaFile.h>
#include <OpenEXR/ImfStdIO.h>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

/// The channels for red, green, blue and alpha. A render's are in a layer, as in "View.Combined.R".
std::array<std::string, 4> channel_names(const Imf::ChannelList& channels) {
    std::string layer;
    for (auto channel = channels.begin(); channel != channels.end() && channels.findChannel(layer + "R") == nullptr;
         ++channel)
        if (const std::string name = channel.name(); name.ends_with(".R")) layer = name.substr(0, name.size() - 1);
    if (channels.findChannel(layer + "R") != nullptr) return {layer + "R", layer + "G", layer + "B", layer + "A"};
    if (channels.begin() == channels.end()) refuse_image("EXR", "it has no channels");
    return {channels.findChannel("Y") != nullptr ? "Y" : channels.begin().name(), "", "", "A"};
}

/// Only the interface for half floats turns luminance and chroma into colours.
void read_chroma(const std::string& bytes, FloatImage& image) {
    Imf::StdISStream stream;
    stream.str(bytes);
    Imf::RgbaInputFile file(stream);
    const Imath::Box2i window = file.dataWindow();
    std::vector<Imf::Rgba> halves(image.pixels.size());
    file.setFrameBuffer(Imf::ComputeBasePointer(halves.data(), window), 1, image.size.x);
    file.readPixels(window.min.y, window.max.y);
    std::ranges::transform(halves, image.pixels.begin(),
                           [](const Imf::Rgba& p) { return glm::vec4(p.r, p.g, p.b, p.a); });
}

void read_channels(Imf::InputFile& file, FloatImage& image) {
    const Imath::Box2i window = file.header().dataWindow();
    const std::array<std::string, 4> names = channel_names(file.header().channels());
    Imf::FrameBuffer buffer;
    for (int i = 0; i < 4; ++i)
        if (!names[i].empty())
            buffer.insert(names[i], Imf::Slice::Make(Imf::FLOAT, &image.pixels[0][i], window, sizeof(glm::vec4),
                                                     sizeof(glm::vec4) * image.size.x, 1, 1, i == 3 ? 1 : 0));
    file.setFrameBuffer(buffer);
    file.readPixels(window.min.y, window.max.y);
    if (!names[1].empty()) return;
    for (glm::vec4& pixel : image.pixels)
        pixel.g = pixel.b = pixel.r;
}

} // namespace

TextureImage decode_exr(const std::string& bytes) {
    try {
        Imf::StdISStream stream;
        stream.str(bytes);
        Imf::InputFile file(stream);
        const Imath::Box2i window = file.header().dataWindow();
        const glm::ivec2 size = checked_image_size(std::int64_t{window.max.x} - window.min.x + 1,
                                                   std::int64_t{window.max.y} - window.min.y + 1);
        if (!file.isComplete()) refuse_cut_image();
        FloatImage image(size);
        if (file.header().channels().findChannel("RY") != nullptr)
            read_chroma(bytes, image);
        else
            read_channels(file, image);
        return with_valid_floats(std::move(image));
    } catch (const Iex::BaseExc& error) {
        // The message starts by quoting the stream's name.
        const std::string_view message = error.what();
        const std::size_t name_end = message.find("\". ");
        refuse_image("EXR", message.substr(name_end == std::string_view::npos ? 0 : name_end + 3));
    }
}

} // namespace shadelab
