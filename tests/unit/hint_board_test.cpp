#include "app/panels/evidence.hpp"
#include "app/panels/hint_board.hpp"

#include <glm/geometric.hpp>
#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::IsEmpty;
using testing::SizeIs;

/// A view of this fragment shader with a hint at the start of `line`.
RenderResult hinted(const std::string& glsl, int line, const std::string& code = "light-reversed") {
    const ShaderStore store{{{"a.frag", glsl}}};
    const auto report =
        std::make_shared<const ShaderReport>(ShaderReport{assemble_program({.fragment = "a.frag"}, store)});
    RenderResult result;
    result.views.push_back({.examined = report});
    result.views[0].hints.push_back({code, {.file = "a.frag", .line = line, .column = 1, .message = "look"}});
    return result;
}

constexpr const char* original = "void main() {\ngl_FragColor = vec4(1);\n}";

TEST(HintBoard, ADismissalLastsWhileTheCodeAndTheStatementDo) {
    HintBoard board;
    board.update(hinted(original, 2));
    board.dismiss(board.of_view(0).at(0).key);
    EXPECT_THAT(board.places(), IsEmpty());
    board.update(hinted("void main() {\nfloat a;\n  gl_FragColor =\nvec4( 1 ); // white\n}", 3));
    EXPECT_THAT(board.of_view(0), IsEmpty());
    board.update(hinted("void main() {\ngl_FragColor =\nvec4(2);\n}", 2));
    EXPECT_THAT(board.of_view(0), SizeIs(1));
    board.update(hinted(original, 2, "negative-light"));
    EXPECT_THAT(board.of_view(0), SizeIs(1));
    EXPECT_FALSE(board.hides_any());

    board = board.cleared();
    board.update(hinted(original, 2));
    EXPECT_TRUE(board.hides_any());
    board.restore();
    EXPECT_THAT(board.of_view(0), SizeIs(1));
}

TEST(HintBoard, ADismissalOutlivesAToggle) {
    HintBoard board;
    const RenderResult written = hinted(original, 2);
    board.update(written);
    board.dismiss(board.of_view(0).at(0).key);
    RenderResult toggled = hinted("void main() {\ngl_FragColor = vec4(2);\n}", 2);
    ShaderReport report = *toggled.views[0].examined;
    report.written = written.views[0].examined;
    toggled.views[0].examined = std::make_shared<const ShaderReport>(report);
    EXPECT_THAT(board.update(toggled), IsEmpty());
}

TEST(HintBoard, ADismissalIsOfOneFileAndOutlivesTheBoard) {
    HintBoard first;
    first.update(hinted(original, 2));
    HintKey key = first.of_view(0).at(0).key;
    first.dismiss(key);
    key.file = "other.frag";
    first.dismiss(key);

    HintBoard board(first.dismissed());
    EXPECT_THAT(board.update(hinted(original, 2)), IsEmpty());
    board.restore();
    EXPECT_THAT(board.of_view(0), SizeIs(1));
    EXPECT_TRUE(board.dismissed() == std::vector{key});
}

TEST(HintBoard, AHintIsNewOnceThoughItMovesOrTheTextBreaks) {
    HintBoard board;
    RenderResult twice = hinted(original, 2);
    twice.views.push_back(twice.views[0]);
    EXPECT_THAT(board.update(twice), SizeIs(1));
    EXPECT_THAT(board.places(), SizeIs(1));
    EXPECT_THAT(board.update({.views = {{.stale = true}}}), IsEmpty());
    EXPECT_THAT(board.of_view(0), IsEmpty());
    EXPECT_THAT(board.update({.views = {ViewResult()}}), IsEmpty());
    EXPECT_THAT(board.update(hinted(std::string("\n") + original, 3)), IsEmpty());
    EXPECT_EQ(board.places().at(0).line, 3);
}

TEST(EvidencePose, EachMovesOnlyWhatItsCaptionSays) {
    Scene scene;
    scene.animation = {.time = 2, .light_orbit = 30};
    const ViewState before = resolve_view(scene, 0);
    const auto halfway = [&](Evidence evidence) { return resolve_view(posed(scene, 0, evidence, 0.5F), 0); };
    const auto moved = [&](Evidence evidence) {
        const ViewState after = halfway(evidence);
        return std::string(after.lights != before.lights ? "light" : "") +
               (after.camera != before.camera ? "camera" : "") + (after.mesh != before.mesh ? "mesh" : "");
    };
    EXPECT_EQ(moved(Evidence::orbit_light), "light");
    EXPECT_EQ(moved(Evidence::light_behind), "light");
    EXPECT_EQ(moved(Evidence::orbit_camera), "camera");
    EXPECT_EQ(moved(Evidence::turn_mesh), "mesh");
    EXPECT_EQ(moved(Evidence::stretch_mesh), "mesh");
    EXPECT_EQ(moved(Evidence::coarse_mesh), "mesh");
    EXPECT_EQ(moved(Evidence::marks), "");
    EXPECT_LT(glm::dot(halfway(Evidence::light_behind).lights[0].position, scene.camera.position), 0);
}

} // namespace
} // namespace shadelab::test
