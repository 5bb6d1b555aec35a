#include "core/base/strings.hpp"
#include "core/mesh/shapes.hpp"
#include "core/scene/open.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

std::string packaged(const std::string& name) {
    return source_path("app/package/" + name);
}

Finished validate(const std::vector<std::string>& presets) {
    std::vector<std::string> arguments{"/usr/bin/jsonschema", packaged("preset.schema.json")};
    for (const std::string& preset : presets)
        arguments.insert(arguments.end(), {"-i", preset});
    return run(arguments);
}

std::string complete(const std::string& line) {
    const std::string script = R"(source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _shadelab "$1"
                                  printf '%s ' "${COMPREPLY[@]}")";
    std::vector<std::string> arguments{"bash", "-c", script, packaged("shadelab.bash"), program_path()};
    for (const std::string_view word : split(line, ' '))
        arguments.emplace_back(word);
    const TempDir folder;
    folder.write("dice.obj", "");
    return run(arguments, {.directory = folder.path()}).out;
}

TEST(Schema, AcceptsTheBuiltInPresetsEveryKeyAndEveryShape) {
    const TempDir folder;
    std::vector<std::string> presets{source_path("tests/data/saved/preset-1.json")};
    for (const std::string& name : builtin_presets())
        presets.push_back(source_path("presets/" + name + ".json"));
    for (const std::string_view shape : shape_names()) {
        presets.push_back(folder / (std::string(shape) + ".json"));
        save_preset({.mesh = {.shape = std::string(shape)}}, presets.back());
    }
    const Finished finished = validate(presets);
    EXPECT_EQ(finished.status, 0) << finished.err;
}

TEST(Schema, RefusesAValueOutOfRangeAndAMisspeltKey) {
    const TempDir folder;
    const Finished finished =
        validate({folder.write("a.json", R"({"shadelab": 1, "mesh": {"detail": 2}, "views": [{"modle": "phong"}]})")});
    EXPECT_EQ(finished.status, 1);
    EXPECT_THAT(finished.err, testing::AllOf(HasSubstr("minimum of 3"), HasSubstr("modle")));
}

TEST(Package, TheManualsAndTheCompletionsKnowEveryOption) {
    std::string manual = read_bytes(packaged("shadelab.1"));
    std::erase(manual, '\\');
    for (const std::string subcommand : {"render", "check", "diff", "probe", "mark", "save"}) {
        const std::string help = run({program_path(), subcommand, "--help"}).out;
        const std::string offered = complete(subcommand + " --");
        ASSERT_THAT(help, HasSubstr("--set"));
        for (std::size_t at = 0; (at = help.find("--", at)) != std::string::npos; at += 2) {
            const std::string option = help.substr(at, help.find_first_of(" \n", at) - at);
            for (const std::string& text : {offered, manual, read_bytes(packaged("shadelab.zsh")),
                                            read_bytes(source_path("docs/command-line.md"))})
                EXPECT_THAT(text, HasSubstr(option)) << subcommand;
        }
    }
}

TEST(Package, BashCompletesSubcommandsPresetsAndFiles) {
    EXPECT_EQ(complete("di"), "diff dice.obj ");
    EXPECT_EQ(complete("render 06"), "06-interpolation ");
}

TEST(Package, AnInstallHasEveryPartAndRunsByItself) {
    const TempDir prefix;
    const Finished install = run({"cmake", "--install", program_path().parent_path(), "--prefix", prefix.path()});
    ASSERT_EQ(install.status, 0) << install.err;
    for (const std::string part :
         {"applications/shadelab.desktop", "icons/hicolor/scalable/apps/shadelab.svg", "man/man1/shadelab.1.gz",
          "bash-completion/completions/shadelab", "shadelab/preset.schema.json", "doc/shadelab/LICENSES.md"})
        EXPECT_TRUE(std::filesystem::exists(prefix / ("share/" + part))) << part;
    EXPECT_EQ(run({prefix / "bin/shadelab", "check", "12-planet"}, {.directory = "/"}).status, 0);
}

} // namespace
} // namespace shadelab::test
