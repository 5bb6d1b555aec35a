// Names and text that are not UTF-8, through the real program.
#include "tests/render/command_line_test.hpp"

#include <nlohmann/json.hpp>

namespace shadelab::test {
namespace {

using testing::ContainsRegex;
using testing::HasSubstr;

constexpr glm::u8vec4 green(0, 255, 0, 255);
const std::string green_frag = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }\n";
const std::string square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n";

std::string green_png() {
    return encode_png(Image({1, 1}, green));
}

/// Every file and the folder are called this.
class OddName : public CommandLine, public testing::WithParamInterface<std::string> {
protected:
    std::string write(const std::string& extension, const std::string& bytes) {
        folder.write(name + '/' + name + extension, bytes);
        return name + '/' + name + extension;
    }

    /// The picture, which a saved preset gives again.
    Image render_and_save(std::vector<std::string> arguments) {
        Image picture = render(arguments);
        const std::string saved = name + "-saved.json";
        arguments.insert(arguments.begin(), {"save", "-o", saved});
        EXPECT_EQ(shadelab(arguments).err, "");
        EXPECT_TRUE(render({saved}).pixels == picture.pixels);
        EXPECT_EQ(shadelab({"save", saved, "-o", "again.json"}).err, "");
        EXPECT_EQ(read_bytes(folder / "again.json"), read_bytes(folder / saved));
        return picture;
    }

    const std::string name = GetParam();
};

TEST_P(OddName, AShaderAndItsIncludeOpen) {
    write(".glsl", green_frag);
    const std::string shader = write(".frag", "#include \"" + name + ".glsl\"\n");
    EXPECT_EQ(render_and_save({shader}).at(80, 60), green);
    EXPECT_EQ(render_and_save({"--set", "/views/0/fragment=" + shader}).at(40, 60), green);
    EXPECT_EQ(render({shader, shader}).at(40, 60), green) << "each view is labelled with the name";
}

TEST_P(OddName, AModelOpens) {
    const std::string model =
        write(".glsl", "Terms reflection(Surface s, vec3 L, vec3 V) { return Terms(vec3(0, 9, 0), vec3(0)); }");
    EXPECT_EQ(render_and_save({model}).at(80, 60).g, 255);
}

TEST_P(OddName, AMeshFindsItsMaterialsAndMaps) {
    const std::string image = write(".png", green_png());
    write(".mtl", "newmtl " + name + "\nKs 0 0 0\nmap_Kd " + name + ".png\n");
    const std::string mesh = write(".obj", "mtllib " + name + ".mtl\nusemtl " + name + '\n' + square);
    EXPECT_EQ(shadelab({"check", mesh}).err, "");
    for (const Image& picture :
         {render_and_save({mesh}), render_and_save({image, "--set", "/material/specular=[0,0,0]"})}) {
        EXPECT_EQ(picture.at(80, 60).r, 0);
        EXPECT_GT(picture.at(80, 60).g, 50);
    }
}

TEST_P(OddName, AProblemIsReportedInValidJson) {
    const std::string shader = write(".frag", "void main() {\n    oops;\n}\n");
    const Finished finished = shadelab({"check", shader, "--json"});
    EXPECT_THAT(finished.err, testing::StartsWith(shader + ":2:"));
    EXPECT_EQ(nlohmann::json::parse(finished.out)["problems"][0]["line"], 2);
}

// Latin-1, and Shift JIS whose last byte is that of a backslash.
INSTANTIATE_TEST_SUITE_P(Bytes, OddName, testing::Values("caf\xE9", "\x8B\x85\x95\x5C"),
                         [](const auto& name) { return name.index == 0 ? "Latin1" : "ShiftJis"; });

using LegacyText = CommandLine;

TEST_F(LegacyText, ARefusalNamesTheEncodingAsItsLikelyCause) {
    const std::string word = "\x8B\x85\x95\x5C"; // Shift JIS
    folder.write("a.json", "{\"shadelab\": 1,\n\"title\": \"" + word + "\",\n\"srgb\": true}");
    folder.write("a.frag", "// " + word + ".\nvoid\x81\x40main() {}\n");
    folder.write("a.obj", "# " + word +
                              "\nv 0\x81\x40"
                              "0 0\n" +
                              square);
    folder.write("b.obj", "mtllib b.mtl\nusemtl b\n" + square);
    folder.write("b.mtl", "newmtl b\nmap_Kd " + word + ".png\n");
    for (const auto& [file, place] :
         {std::pair{"a.json", "a.json:2"}, {"a.frag", "a.frag:2"}, {"a.obj", "a.obj:2"}, {"b.obj", "b.mtl:2"}})
        EXPECT_THAT(shadelab({"check", file}).err, ContainsRegex(place + std::string(":.*likely cause.*cp932.*UTF-8")));
}

TEST_F(LegacyText, AFaultOnAnotherLineIsNotBlamedOnIt) {
    folder.write("a.frag", "// \x8B\x85\x91\xCC\nvoid main() { oops; }\n");
    EXPECT_THAT(shadelab({"check", "a.frag"}).err,
                testing::AllOf(HasSubstr("oops"), testing::Not(HasSubstr("encoding"))));
}

TEST_F(LegacyText, ACommentDoesNotSwallowTheNextLine) {
    folder.write("a.frag", "void main() {\ngl_FragColor = vec4(1); // \x95\x5C\r\ngl_FragColor.rb = vec2(0);\n}\n");
    EXPECT_EQ(render({"a.frag"}).at(80, 60), green);
}

TEST_F(LegacyText, APresetThatOpensGarbledSaysSo) {
    folder.write("a.json", "{\"shadelab\": 1, \"title\": \"\xB9\xE2\xD5\xD5\"}");
    EXPECT_THAT(shadelab({"check", "a.json"}).err, ContainsRegex("a.json: warning: .*GBK"));
}

} // namespace
} // namespace shadelab::test
