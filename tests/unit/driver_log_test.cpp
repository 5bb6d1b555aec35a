#include "core/glsl/driver_log.hpp"
#include "core/glsl/preprocess.hpp"

#include <gmock/gmock.h>

namespace shadelab {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

LogEntry error_at(int line, const char* message) {
    return {line, Severity::error, message};
}

ShaderText stage_of(Stage stage, const std::string& name, const std::string& text) {
    return preprocess(stage, name, {.carried = {{name, text}}}, {});
}

/// With nothing added, as in a vertex shader that has no loops.
std::vector<Origin> lines_of(ShaderText shader) {
    shader.stage = Stage::vertex;
    return lower({}, shader, {}, {}).lines;
}

std::vector<std::string> printed(const Problems& problems) {
    std::vector<std::string> lines;
    for (const Problem& problem : problems)
        lines.push_back(to_string(problem));
    return lines;
}

TEST(DriverLog, ReadsTheLineOfEachDriversErrors) {
    const std::vector<std::pair<const char*, LogEntry>> logs{
        {"0:10(24): error: text\n", error_at(10, "text")},
        {"0:3(1): preprocessor error: text", error_at(3, "text")},
        {"0(32) : error C0105: text\r\n", error_at(32, "text")},
        {"0(7) : fatal error C9999: text", error_at(7, "text")},
        {"Fragment shader failed to compile with the following errors:\nERROR: 0:218: error(#143) text\n"
         "ERROR: error(#273) 1 compilation errors.  No code generated\n",
         error_at(218, "text")},
        {"ERROR: 0:222: 'token' : text\n", error_at(222, "'token' : text")},
        {"ERROR: 0:? : '' : text", error_at(0, "'' : text")},
        {"Vertex info\n-----------\n(0) : error C5145: text\n", error_at(0, "text")},
    };
    for (const auto& [log, entry] : logs)
        EXPECT_THAT(parse_driver_log(log, true), ElementsAre(entry)) << log;
}

TEST(DriverLog, KeepsWarningsApartFromErrors) {
    for (const char* line : {"0:4(2): warning: text", "0(4) : warning C7050: text", "WARNING: 0:4: text"})
        EXPECT_THAT(parse_driver_log(line + std::string("\n0:5(1): error: bad"), true),
                    ElementsAre(LogEntry{4, Severity::warning, "text"}, error_at(5, "bad")));
}

TEST(DriverLog, DropsWordsOfSuccess) {
    for (const char* log : {"", "No errors.\n", "Fragment shader was successfully compiled to run on hardware.",
                            "Vertex shader(s) linked, fragment shader(s) linked.\n"})
        EXPECT_THAT(parse_driver_log(log, false), IsEmpty()) << log;
}

TEST(DriverLog, ShowsALineInNoKnownShape) {
    const ShaderText shader = stage_of(Stage::fragment, "a.frag", "void main() {}");
    const auto shown = [&](const char* log, bool failed) {
        return printed(compile_problems(shader, lines_of(shader), parse_driver_log(log, failed)));
    };
    EXPECT_THAT(shown("Out of registers", true), ElementsAre("a.frag: error: Out of registers"));
    EXPECT_THAT(shown("Will run in software", false), ElementsAre("a.frag: warning: Will run in software"));
    EXPECT_THAT(shown("", true), ElementsAre(testing::HasSubstr("error: the driver refused")));
}

TEST(DriverLog, GivesAColumnEvenWhereTheDriverHasNone) {
    const ShaderText shader = stage_of(Stage::fragment, "a.frag", "#version 330\n\nfloat x =  gone;");
    const std::vector<Origin> lines = lines_of(shader);
    EXPECT_THAT(printed(compile_problems(shader, lines, parse_driver_log("0(5) : error C1008: text", true))),
                ElementsAre("a.frag:3:12: error: text"));
    EXPECT_THAT(printed(compile_problems(shader, lines, parse_driver_log("ERROR: 0:999: the end", true))),
                ElementsAre("a.frag:3:16: error: the end"));
}

TEST(DriverLog, PlacesMesasLinkWarningsAndDropsTheirStrayFullStops) {
    const std::array stages{stage_of(Stage::vertex, "a.vert", "varying vec4 shade;"),
                            stage_of(Stage::fragment, "a.frag", "varying vec4 shade;\nvarying vec2 uv;")};
    const char* log = "warning: fragment shader varying shade not written by vertex shader\n"
                      ".warning: fragment shader varying uv not written by vertex shader\n.";
    EXPECT_THAT(printed(link_problems(stages, parse_driver_log(log, false))),
                ElementsAre("a.frag:1:14: warning: fragment shader varying shade not written by vertex shader",
                            "a.frag:2:14: warning: fragment shader varying uv not written by vertex shader"));
}

} // namespace
} // namespace shadelab
