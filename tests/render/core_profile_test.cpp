#include "core/image/compare.hpp"
#include "core/scene/open.hpp"
#include "tests/render/command_line_test.hpp"

#include <set>

namespace shadelab::test {
namespace {

/// Mesa gives what macOS does: a forward-compatible core context, with no fixed-function state.
class CoreProfile : public CommandLine {
protected:
    void expect_same_picture(std::vector<std::string> arguments) {
        SCOPED_TRACE(testing::PrintToString(arguments));
        const Image expected = render(arguments);
        const auto packed = [](glm::u8vec4 pixel) { return std::bit_cast<std::uint32_t>(pixel); };
        std::set<std::uint32_t> colors;
        std::ranges::transform(expected.pixels, std::inserter(colors, colors.end()), packed);
        EXPECT_GT(colors.size(), 20) << "there is too little to compare";

        arguments.insert(arguments.begin(), {program_path(), "render", "-o", "core.png", "--size", "160x120"});
        const Finished core = run(arguments, {{{"MESA_GL_VERSION_OVERRIDE", "4.1FC"}}, folder.path()});
        ASSERT_EQ(core.status, 0) << core.err;
        EXPECT_LE(measure_difference(image("core.png"), expected).max, 1.01 / 255);
    }

    /// Nothing in it is square to anything else.
    std::string scene(const std::string& views) {
        return folder.write("scene.json", R"({"shadelab": 1, "camera": {"position": [2, 1.5, 3]},
            "mesh": {"shape": "torus", "scale": [1, 0.7, 1.2], "rotation": [40, 10, 20]},
            "lights": [{"power": 14}, {"type": "directional", "direction": [1, 0, -1], "color": [0, 0.3, 0.6]},
                       {"type": "spot", "position": [0, 4, 1], "inner": 9, "outer": 11, "power": 9}],
            "material": {"emission": [0.02, 0, 0.05]}, "back_material": {"diffuse": [0, 1, 0]},
            "views": [)" + views + "]}");
    }

    void expect_same_with(const std::string& vertex, const std::string& fragment, const std::string& keys = "") {
        folder.write("a.vert", vertex);
        folder.write("a.frag", fragment);
        expect_same_picture({scene(R"({"vertex": "a.vert", "fragment": "a.frag")" + keys + '}')});
    }
};

TEST_F(CoreProfile, EveryLessonKeepsItsPicture) {
    for (const std::string& name : builtin_presets())
        if (name[0] < 'A') expect_same_picture({name});
}

TEST_F(CoreProfile, OldShadersKeepTheirPictures) {
    for (const std::string name : {"styles/fixed-state", "glsl/legacy"}) {
        const std::string stem = source_path("tests/data/" + name);
        expect_same_picture({scene("{}"), stem + ".vert", stem + ".frag"});
        expect_same_picture({stem + ".vert"});
    }
    expect_same_picture({source_path("tests/data/styles/fixed-state.frag")});
}

TEST_F(CoreProfile, TheFixedFunctionModelIsImitated) {
    for (const std::string keys : {"", R"(, "interpolation": "flat")", R"(, "material": {"diffuse_map": "bricks"})",
                                   R"(, "mesh": {"shape": "color-cube"}, "wireframe": true)"})
        expect_same_picture({scene(R"({"model": "fixed-function")" + keys + '}')});
}

TEST_F(CoreProfile, DerivedStateIsAsTheSpecificationSays) {
    for (const std::string value :
         {"gl_FrontLightModelProduct.sceneColor + gl_BackLightProduct[1].diffuse + gl_FrontLightProduct[2].specular",
          "0.5 + 0.5 * gl_LightSource[0].halfVector", "vec4(gl_LightSource[2].spotDirection, 1.0) * 0.2 + 0.5",
          "vec4(gl_LightSource[2].spotCosCutoff, gl_Fog.scale, gl_Fog.density * float(gl_MaxLights), 1.0)",
          "0.5 + 0.1 * gl_ModelViewMatrixInverse[3] + 0.1 * gl_ModelViewProjectionMatrixTranspose[0]",
          "gl_TextureMatrix[0] * gl_MultiTexCoord1 + gl_MultiTexCoord2 + gl_SecondaryColor + gl_Color.gbra"})
        expect_same_with("varying vec4 c; void main() { gl_Position = ftransform(); c = (" + value +
                             ") * (0.7 + 0.3 * gl_Normal.x); }",
                         "varying vec4 c; void main() { gl_FragColor = c; }");
}

TEST_F(CoreProfile, ColoursAreClampedAtTheVerticesAndHaveTwoSides) {
    expect_same_with(
        "varying vec4 gl_TexCoord[3];\nvoid main() { gl_Position = ftransform();"
        "gl_FrontColor = 9.0 * gl_Vertex; gl_BackColor = gl_Vertex.zxyw; gl_FrontSecondaryColor = vec4(0.1);"
        "gl_BackSecondaryColor = vec4(0.3); gl_TexCoord[2] = gl_MultiTexCoord0; gl_FogFragCoord = gl_Vertex.y; }",
        "void main() { if (gl_FogFragCoord > 0.1) discard;"
        "gl_FragColor = 0.5 * gl_Color + gl_SecondaryColor + 0.2 * gl_TexCoord[2]; }");
}

TEST_F(CoreProfile, OldVaryingsGoThroughAGeometryShader) {
    folder.write("a.geom", "#version 150 compatibility\nlayout(triangles) in;\n"
                           "layout(triangle_strip, max_vertices = 3) out;\nvoid main() { for (int i = 0; i < 3; ++i) {"
                           "gl_Position = gl_in[i].gl_Position; gl_FrontColor = 3.0 * gl_in[i].gl_FrontColor.bgra;"
                           "EmitVertex(); } }");
    expect_same_with("void main() { gl_Position = ftransform(); gl_FrontColor = 0.5 + 0.4 * gl_Vertex; }",
                     "void main() { gl_FragColor = 0.7 * gl_Color; }", R"(, "geometry": "a.geom")");
}

} // namespace
} // namespace shadelab::test
