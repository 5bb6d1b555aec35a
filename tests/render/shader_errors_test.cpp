#include "tests/render/render_test.hpp"

namespace shadelab::test {
namespace {

using testing::HasSubstr;

class ShaderErrors : public RenderTest {
protected:
    static Scene sample(const std::string& name) {
        return {.views = {{.fragment = source_path("tests/data/glsl/" + name)}}};
    }

    /// What the real driver finds, as it would be printed.
    std::vector<std::string> messages(const std::string& fragment, const std::string& vertex = plain_vertex) {
        Scene scene{.views = {{.vertex = "a.vert", .fragment = "a.frag"}}};
        scene.shaders.carried = {{"a.vert", vertex}, {"a.frag", fragment}};
        std::vector<std::string> lines;
        for (const Problem& problem : prepare(scene).problems)
            lines.push_back(to_string(problem));
        return lines;
    }

    static constexpr const char* plain_vertex =
        "#version 330 core\nin vec3 a_position;\nout vec3 tint;\n"
        "void main() { tint = a_position; gl_Position = vec4(a_position, 1.0); }\n";
};

auto only(const std::string& start, const std::string& part = "") {
    return testing::ElementsAre(testing::AllOf(testing::StartsWith(start), HasSubstr(part)));
}

TEST_F(ShaderErrors, NoneComeFromAnEncodingOrAPastedSpace) {
    for (const char* name : {"bom-crlf.frag", "latin1.frag", "no-break-space.frag"})
        EXPECT_EQ(draw(sample(name)).at(64, 64), glm::u8vec4(0, 255, 0, 255)) << name;
    EXPECT_THAT(problems, testing::IsEmpty());
}

TEST_F(ShaderErrors, PointIntoNestedIncludes) {
    const Problems found = prepare(sample("include-error.frag")).problems;
    ASSERT_EQ(found.size(), 1U);
    EXPECT_THAT(to_string(found[0]), testing::AllOf(HasSubstr("inner.glsl:3:12: error: "), HasSubstr("brightnes")));
}

TEST_F(ShaderErrors, NameTheLineThatLacksItsSemicolon) {
    EXPECT_THAT(messages("#version 330\nvoid main() {\n  float x = 1.0\n\n  // Far below.\n  float y;\n}"),
                only("a.frag:6:3: error: ", "does line 3 lack its ';'?"));
    EXPECT_THAT(messages("#version 330\nvoid main() { float x = 1.0 float y; }"),
                testing::ElementsAre(testing::Not(HasSubstr("lack"))));
}

TEST_F(ShaderErrors, KeepTheirPlaceInAnyVersionAndAfterALineDirective) {
    for (const std::string version : {"110", "150", "330"})
        EXPECT_THAT(messages("// é\n#version " + version + "\n#line 40\nvoid main() {\n  /* é */ float x = gone;\n}"),
                    only("a.frag:5:21: error: ", "gone"));
}

TEST_F(ShaderErrors, KeepTheirPlaceInAGuardedLoop) {
    EXPECT_THAT(messages("#version 330\nout vec4 c;\nvoid main() {\nwhile (gone < 1.0) c = vec4(1);\n}"),
                only("a.frag:4:8: error: ", "gone"));
}

TEST_F(ShaderErrors, InAMacroPointToItsUse) {
    EXPECT_THAT(messages("#version 330\n#define BAD gone\nout vec4 c;\nvoid main() { c = BAD; }"),
                only("a.frag:4:19: error: ", "gone"));
}

TEST_F(ShaderErrors, InHalfWrittenCodeStayInTheUsersText) {
    EXPECT_THAT(messages("#version 330\nout vec4 c;\nvoid main() {\n  c = vec4(1);\n"), only("a.frag:4:", "error"));
    EXPECT_THAT(messages("#version 330\nout vec4 c;\nvoid main() {\n  while () {}\n}"), only("a.frag:4:", "error"));
    EXPECT_THAT(messages(""), only("a.frag:1:1: error: ", "main"));
}

TEST_F(ShaderErrors, OfTheLinkerPointToTheNameAtFault) {
    EXPECT_THAT(messages("#version 330\nout vec4 c;\nin vec4 tint;\nvoid main() { c = tint; }"),
                only("a.frag:3:9: error: ", "tint"));
    EXPECT_THAT(messages("#version 330\nout vec4 c;\nvec4 absent();\nvoid main() { c = absent(); }"),
                only("a.frag:3:6: error: ", "absent"));
}

} // namespace
} // namespace shadelab::test
