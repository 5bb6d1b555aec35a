#include "core/scene/shadertoy.hpp"

#include "core/base/decode.hpp"
#include "core/base/json.hpp"
#include "core/base/strings.hpp"
#include "core/os/disk.hpp"
#include "core/os/read.hpp"
#include "core/scene/json_text.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cctype>

namespace shadelab {
namespace {

using Json = nlohmann::json;

/// The site's API, its "export all" and its browser plug-in each name the same things differently.
const Json& member(const Json& object, std::initializer_list<const char*> keys) {
    static const Json nothing;
    for (const char* key : keys)
        if (object.contains(key)) return object[key];
    return nothing;
}

std::string text_of(const Json& value) {
    return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : dump_json(value);
}

/// 'a' for "Buffer A", "buf_a" and the like; else 0.
char buffer_letter(std::string name) {
    std::erase_if(name, [](unsigned char each) { return std::isalpha(each) == 0; });
    name = to_lower(name);
    if (name.empty() || name.back() > 'd') return 0;
    const std::string_view start(name.data(), name.size() - 1);
    return start.ends_with("buffer") || start.ends_with("buf") ? name.back() : '\0';
}

std::string buffer_name(char letter) {
    return std::string("buffer-") + letter;
}

class Importer {
public:
    Importer(const Path& file, std::string_view text, Problems& warnings)
        : file_(file), text_(mask_bytes(tidy_json(text))), places_(scan_json(text_, file, warnings)),
          warnings_(warnings) {}

    Scene read() {
        Json root = Json::parse(text_, nullptr, true, true);
        unmask_bytes(root);
        const Json& shader = first_shader(root);
        const Json& tabs = member(shader, {"renderpass"});
        if (!tabs.is_array()) throw InputError(problem(pointer_, R"(expected a list as "renderpass")"));
        const Json& info = member(shader, {"info"});
        scene_.title = readable(text_of(member(info, {"name"})));
        scene_.notes = readable(text_of(member(info, {"description"})));
        scene_.shaders.folder = parent_folder(file_);
        scene_.background = {};
        scene_.animation.playing = true;
        for (std::size_t i = 0; i < tabs.size(); ++i)
            add_tab(tabs[i], fmt::format("{}/renderpass/{}", pointer_, i));
        View& view = scene_.views[0];
        if (view.fragment.empty()) throw InputError(problem(pointer_ + "/renderpass", "the export has no Image tab"));
        std::ranges::sort(view.passes, {}, &ViewPass::name);
        for (const Tab& tab : tabs_) {
            const auto pass = std::ranges::find(view.passes, tab.name, &ViewPass::name);
            View& reader = pass == view.passes.end() ? view : *pass;
            reader.common = view.common;
            const Json& inputs = member(*tab.json, {"inputs"});
            for (std::size_t i = 0; inputs.is_array() && i < inputs.size(); ++i)
                connect(inputs[i], reader, fmt::format("{}/inputs/{}", tab.pointer, i));
        }
        return std::move(scene_);
    }

private:
    struct Tab {
        const Json* json;
        std::string pointer, name, output;
    };

    [[nodiscard]] Problem problem(const std::string& pointer, const std::string& message,
                                  Severity severity = Severity::error) const {
        const TextPlace place = find_place(text_, places_, pointer);
        return {file_, place.line, place.column, severity, message};
    }

    void warn(const std::string& pointer, const std::string& message) {
        if (warnings_.size() < max_warnings) warnings_.push_back(problem(pointer, message, Severity::warning));
    }

    const Json& first_shader(const Json& json) {
        for (const char* key : {"Shader", "shaders"})
            if (json.contains(key)) {
                pointer_ = child_pointer(pointer_, key);
                return first_shader(json[key]);
            }
        if (!json.is_array() || json.empty()) return json;
        if (json.size() > 1) warn(pointer_, fmt::format("of its {} shaders, the first is used", json.size()));
        pointer_ += "/0";
        return first_shader(json[0]);
    }

    void add_tab(const Json& tab, const std::string& pointer) {
        const std::string type = text_of(member(tab, {"type"}));
        View& view = scene_.views[0];
        if (type != "image" && type != "buffer" && type != "common" && !type.empty())
            return warn(pointer, fmt::format("the lab does not run a {} tab", readable(type)));
        const std::string code = text_of(member(tab, {"code"}));
        if (!member(tab, {"code"}).is_string() || code.find('\0') != std::string::npos)
            throw InputError(problem(pointer, R"(expected a shader's text as "code")"));
        const char letter = buffer_letter(text_of(member(tab, {"name"})));
        const std::string name = type == "buffer"
                                     ? buffer_name(letter != 0 ? letter : static_cast<char>('a' + view.passes.size()))
                                 : type.empty() ? "image"
                                                : type;
        const std::string id = name + ".glsl";
        if (scene_.shaders.carried.contains(id) || view.passes.size() == max_passes)
            throw InputError(problem(pointer, fmt::format("this {} tab is one too many", name)));
        scene_.shaders.carried[id] = decode_text(std::string(utf8_byte_order_mark) + code).text;
        if (name == "common") view.common = id;
        if (name == "image") view.fragment = id;
        if (type == "buffer") {
            view.passes.emplace_back().name = name;
            view.passes.back().fragment = id;
        }
        const Json& outputs = member(tab, {"outputs"});
        const bool has_output = type == "buffer" && outputs.is_array() && !outputs.empty();
        if (name != "common")
            tabs_.push_back({&tab, pointer, name, has_output ? text_of(member(outputs[0], {"id"})) : ""});
    }

    /// The pass that an input reads: by its id, or by the name of the site's preview, "buffer00.png" for A.
    [[nodiscard]] std::string buffer_of(const Json& input, const std::string& path) const {
        const std::string id = text_of(member(input, {"id"}));
        const auto tab = std::ranges::find(tabs_, id, &Tab::output);
        if (tab != tabs_.end() && !id.empty()) return tab->name;
        const std::string stem = file_stem(path);
        return stem.starts_with("buffer0") ? buffer_name(static_cast<char>('a' + stem.back() - '0')) : "";
    }

    void connect(const Json& input, View& reader, const std::string& pointer) {
        const std::string channel = "iChannel" + text_of(member(input, {"channel"}));
        const std::string type = text_of(member(input, {"ctype", "type"}));
        const std::string path = text_of(member(input, {"src", "filepath"}));
        const Json& sampler = member(input, {"sampler"});
        const std::string filter = text_of(member(sampler, {"filter"}));
        std::vector<ViewPass>& passes = scene_.views[0].passes;
        const auto pass =
            type == "buffer" ? std::ranges::find(passes, buffer_of(input, path), &ViewPass::name) : passes.end();
        if (pass != passes.end()) {
            reader.bindings[channel] = "pass." + pass->name;
            if (filter == "mipmap" || (filter == "nearest" && !pass->material.filter))
                pass->material.filter = filter == "mipmap" ? Filter::mipmap : Filter::nearest;
            if (filter == "linear" && pass->material.filter != Filter::mipmap) pass->material.filter = Filter::linear;
            if (text_of(member(sampler, {"wrap"})) == "repeat") pass->material.wrap = Wrap::repeat;
        } else if (type == "texture" || type == "cubemap" || type == "volume") {
            const Path beside = join_path(scene_.shaders.folder, file_name(path));
            if (is_regular_file(beside) || type != "cubemap")
                reader.uniforms[channel] = is_regular_file(beside) ? beside : "noise";
            if (!is_regular_file(beside))
                warn(pointer, fmt::format("{} of {} gets a stand-in, since an export holds no images; put {} beside it",
                                          channel, reader.fragment, readable(file_name(path))));
        } else {
            reader.uniforms[channel] = "black";
            if (type != "buffer")
                warn(pointer, fmt::format("{} of {} is black, since the lab has no {} input", channel, reader.fragment,
                                          readable(type)));
        }
    }

    const Path& file_;
    std::string text_;
    JsonPlaces places_;
    Problems& warnings_;
    std::string pointer_; ///< To the shader.
    std::vector<Tab> tabs_;
    Scene scene_;
};

} // namespace

bool is_shadertoy_export(std::string_view json) {
    return contains(json, R"("renderpass")") && !contains(json, R"("shadelab")");
}

bool holds_shadertoy_export(const Path& path) {
    try {
        return is_regular_file(path) && is_shadertoy_export(read_text_file(path, preset_limit).text);
    } catch (const InputError&) {
        return false;
    }
}

Scene parse_shadertoy(std::string_view json, const Path& file, Problems& warnings) {
    return Importer(file, json, warnings).read();
}

void take_loose_buffers(std::vector<ShaderSet>& programs, View& view, Problems* notes) {
    const auto letter_of = [](const ShaderSet& program) {
        const char letter = program.vertex.empty() ? buffer_letter(file_stem(program.fragment)) : '\0';
        return letter != 0 && contains(read_shader({}, program.fragment), "mainImage") ? letter : '\0';
    };
    std::map<char, std::string> buffers;
    for (const ShaderSet& program : programs)
        if (const char letter = letter_of(program); letter != 0) buffers.emplace(letter, program.fragment);
    if (buffers.empty() || programs.size() != buffers.size() + 1) return;
    std::erase_if(programs, letter_of);
    view.passes.clear();
    for (const auto& [letter, file] : buffers)
        view.bindings[fmt::format("iChannel{}", letter - 'a')] = "pass." + buffer_name(letter);
    for (const auto& [letter, file] : buffers) {
        ViewPass& pass = view.passes.emplace_back();
        pass.name = buffer_name(letter);
        pass.fragment = file;
        pass.common = view.common;
        pass.bindings = view.bindings;
    }
    if (notes != nullptr)
        notes->push_back(warning(
            programs[0].fragment,
            R"(loose files do not say what each channel holds, so iChannel0 is Buffer A, iChannel1 is B and so on; "bindings" changes that)"));
}

} // namespace shadelab
