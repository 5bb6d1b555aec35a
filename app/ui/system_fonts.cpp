#include "app/ui/system_fonts.hpp"

#include "core/base/problem.hpp"
#include "core/os/process.hpp"
#include "core/os/read.hpp"

#define STBTT_STATIC
#define STB_TRUETYPE_IMPLEMENTATION
#include <stb/stb_truetype.h>
#ifdef SHADELAB_FONTCONFIG
#include <fontconfig/fontconfig.h>
#endif

#include <memory>
#include <vector>

namespace shadelab {
namespace {

constexpr SizeLimit font_limit{128U << 20U, "the limit of 128 MiB for a font"};

using FaceName = std::pair<Path, int>;

#ifdef SHADELAB_FONTCONFIG
/// The user's language decides between the Chinese and the Japanese form of a character.
std::vector<FaceName> candidates(char32_t character) {
    const std::unique_ptr<FcCharSet, void (*)(FcCharSet*)> characters(FcCharSetCreate(), FcCharSetDestroy);
    using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;
    const Pattern wanted(FcPatternCreate(), FcPatternDestroy);
    FcCharSetAddChar(characters.get(), character);
    FcPatternAddCharSet(wanted.get(), FC_CHARSET, characters.get());
    FcPatternAddBool(wanted.get(), FC_COLOR, FcFalse);
    FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
    FcDefaultSubstitute(wanted.get());
    FcResult result = FcResultNoMatch;
    const Pattern found(FcFontMatch(nullptr, wanted.get(), &result), FcPatternDestroy);
    FcChar8* file = nullptr;
    int index = 0;
    if (!found || FcPatternGetString(found.get(), FC_FILE, 0, &file) != FcResultMatch) return {};
    FcPatternGetInteger(found.get(), FC_INDEX, 0, &index);
    return {{reinterpret_cast<const char*>(file), index & 0xFFFF}}; // The rest names a variation.
}
#else
/// What Windows and macOS come with.
std::vector<FaceName> candidates(char32_t /*character*/) {
    const Path folder = environment_variable("WINDIR").value_or("/System/Library") + "/Fonts";
    std::vector<FaceName> names;
    for (const char* file : {"segoeui.ttf", "msyh.ttc", "YuGothM.ttc", "msjh.ttc", "malgun.ttf", "Hiragino Sans GB.ttc",
                             "AppleSDGothicNeo.ttc", "Supplemental/Arial Unicode.ttf"})
        names.emplace_back(join_path(folder, file), 0);
    return names;
}
#endif

std::optional<stbtt_fontinfo> open_face(const FontFace& face) {
    constexpr std::size_t header = 16;
    const auto* bytes = reinterpret_cast<const unsigned char*>(face.bytes.data());
    const int start = face.bytes.size() > header ? stbtt_GetFontOffsetForIndex(bytes, face.index) : -1;
    stbtt_fontinfo info;
    return start >= 0 && stbtt_InitFont(&info, bytes, start) != 0 ? std::optional(info) : std::nullopt;
}

} // namespace

bool FontFace::has(char32_t character) const {
    const std::optional<stbtt_fontinfo> info = open_face(*this);
    return info && stbtt_FindGlyphIndex(&*info, static_cast<int>(character)) != 0;
}

float FontFace::line_height() const {
    const std::optional<stbtt_fontinfo> info = open_face(*this);
    return info ? stbtt_ScaleForMappingEmToPixels(&*info, 1) / stbtt_ScaleForPixelHeight(&*info, 1) : 1;
}

std::optional<FontFace> SystemFonts::face_with(char32_t character) {
    for (const auto& [name, bytes] : loaded_)
        if (const FontFace face{bytes, name.second}; face.has(character)) return face;
    for (const FaceName& name : candidates(character)) {
        const auto [place, is_new] = loaded_.try_emplace(name);
        try {
            if (is_new) place->second = read_file(name.first, font_limit);
        } catch (const InputError&) { // Not every system has every font.
            continue;
        }
        if (const FontFace face{place->second, name.second}; face.has(character)) return face;
    }
    return std::nullopt;
}

} // namespace shadelab
