#include "app/workspace/merge.hpp"
#include "app/workspace/view_edits.hpp"
#include "app/workspace/workspace.hpp"
#include "core/scene/open.hpp"
#include "tests/support/files.hpp"

#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::HasSubstr;

class WorkspaceTest : public testing::Test {
protected:
    Workspace open(const std::string& keys) {
        const std::string path = write_preset(keys);
        Problems warnings;
        return Workspace(load_preset(path, warnings), path);
    }

    std::string write_preset(const std::string& keys) {
        return folder.write("p.json", R"({"shadelab": 1, )" + keys + '}');
    }

    TempDir folder;
};

TEST_F(WorkspaceTest, AFileHasOneBufferAndItsEditsReachTheSnapshotAlone) {
    const std::string path = folder.write("a.frag", "old");
    Workspace workspace = open(R"("views": [{"fragment": "a.frag"}, {"fragment": "./a.frag"}])");
    Document* const document = workspace.open_document(workspace.scene().views[0].fragment);
    ASSERT_EQ(document, workspace.open_document(workspace.scene().views[1].fragment));
    document->buffer().replace_all("new");
    EXPECT_EQ(read_shader(workspace.snapshot().shaders, path), "new");
    EXPECT_TRUE(workspace.files_modified());
    EXPECT_FALSE(workspace.preset_modified());
    EXPECT_EQ(read_bytes(path), "old");
}

TEST_F(WorkspaceTest, ABuiltInShaderIsCarriedOnlyWhileItDiffers) {
    Workspace workspace{Scene()};
    workspace.open_document("lit.frag")->buffer().replace_all("edited");
    EXPECT_EQ(workspace.snapshot().shaders.carried.at("lit.frag"), "edited");
    EXPECT_TRUE(workspace.modified());
    workspace.revert_to_builtin("lit.frag");
    EXPECT_THAT(workspace.snapshot().shaders.carried, testing::IsEmpty());
    EXPECT_FALSE(workspace.modified());
}

TEST_F(WorkspaceTest, APathInSourcesNeverDecidesWhereASaveWrites) {
    const std::string victim = folder.write("victim.frag", "precious");
    Workspace workspace = open(R"("sources": {")" + victim + R"(": ["planted"]})");
    workspace.open_document(victim)->buffer().replace_all("edited");
    workspace.save_preset_as(folder / "p.json");
    EXPECT_EQ(read_bytes(victim), "precious");
    EXPECT_THAT(read_bytes(folder / "p.json"), HasSubstr("edited"));
}

TEST_F(WorkspaceTest, ASaveRefusesToOverwriteAChangeThatWasNotSeenYet) {
    const std::string path = folder.write("a.frag", "base");
    Workspace workspace{Scene()};
    Document& document = *workspace.open_document(path);
    document.buffer().replace_all("mine");
    folder.write("a.frag", "theirs");
    EXPECT_EQ(problem_of([&] { workspace.save_files(); }).file, path);
    EXPECT_EQ(read_bytes(path), "theirs");

    document.keep_own_version();
    workspace.save_files();
    EXPECT_EQ(read_bytes(path), "mine");
    Selection selection;
    document.buffer().undo(selection);
    EXPECT_EQ(document.text(), "theirs");
}

TEST_F(WorkspaceTest, TheSameChangeOnBothSidesIsNoConflict) {
    const std::string path = folder.write("a.frag", "base");
    Workspace workspace{Scene()};
    workspace.open_document(path)->buffer().replace_all("same");
    workspace.reload({folder.write("a.frag", "same")});
    EXPECT_FALSE(workspace.open_document(path)->has_conflict());
    EXPECT_FALSE(workspace.modified());
}

TEST_F(WorkspaceTest, CarriedShadersFollowAReloadedPresetUnlessTheyHaveEdits) {
    Workspace workspace = open(R"("sources": {"a.glsl": ["a1"], "b.glsl": ["b1"], "c.glsl": ["c1"]})");
    workspace.open_document("b.glsl")->buffer().replace_all("mine");
    workspace.reload({write_preset(R"("sources": {"a.glsl": ["a2"], "b.glsl": ["b2"]})")});
    EXPECT_THAT(workspace.snapshot().shaders.carried,
                testing::ElementsAre(testing::Pair("a.glsl", "a2"), testing::Pair("b.glsl", "mine")));
    EXPECT_TRUE(workspace.open_document("b.glsl")->has_conflict());
    EXPECT_EQ(problem_of([&] { workspace.save_preset_as(folder / "p.json"); }).file, "b.glsl");
}

TEST_F(WorkspaceTest, AReloadedPresetCanDropItsEditOfABuiltInShader) {
    Workspace workspace = open(R"("sources": {"lit.frag": ["edited"]})");
    const Document& document = *workspace.open_document("lit.frag");
    workspace.reload({write_preset(R"("title": "plain")")});
    EXPECT_EQ(document.text(), builtin_shader("lit.frag"));
    EXPECT_FALSE(workspace.modified());
}

TEST_F(WorkspaceTest, ABrokenPresetOnDiskIsReportedAndChangesNothing) {
    Workspace workspace = open(R"("title": "first")");
    workspace.reload({write_preset(R"("title": )")});
    EXPECT_EQ(workspace.scene().title, "first");
    EXPECT_TRUE(has_errors(workspace.problems()));
    workspace.reload({write_preset(R"("title": "second")")});
    EXPECT_EQ(workspace.scene().title, "second");
    EXPECT_THAT(workspace.problems(), testing::IsEmpty());
}

TEST_F(WorkspaceTest, AValueThatAReloadOverwroteIsOneUndoAway) {
    Workspace workspace = open(R"("title": "base")");
    workspace.scene().title = "mine";
    workspace.reload({write_preset(R"("title": "theirs")")});
    EXPECT_EQ(workspace.scene().title, "theirs");
    workspace.history().undo(workspace.scene());
    EXPECT_EQ(workspace.scene().title, "mine");
}

TEST_F(WorkspaceTest, AShaderMovedToDiskKeepsItsUndoAndCanBeReverted) {
    Workspace workspace{Scene()};
    workspace.open_document("lighting.glsl")->buffer().replace_all("edited");
    workspace.move_to_disk("lighting.glsl", folder / "mine.glsl");
    EXPECT_EQ(read_bytes(folder / "mine.glsl"), "edited");
    EXPECT_EQ(find_shader(workspace.snapshot().shaders, "lighting.glsl", "lit.frag"), folder / "mine.glsl");
    EXPECT_TRUE(workspace.open_document(folder / "mine.glsl")->buffer().can_undo());

    workspace.revert_to_builtin(folder / "mine.glsl");
    EXPECT_EQ(find_shader(workspace.snapshot().shaders, "lighting.glsl", "lit.frag"), "lighting.glsl");
    EXPECT_EQ(read_bytes(folder / "mine.glsl"), "edited");
}

TEST_F(WorkspaceTest, AFailedSaveLeavesTheWorkUnsaved) {
    Workspace workspace{Scene()};
    workspace.scene().title = "work";
    EXPECT_THAT(problem_of([&] { workspace.save_preset_as(folder / "no/such/p.json"); }).file, HasSubstr("p.json"));
    EXPECT_TRUE(workspace.modified());
    EXPECT_EQ(workspace.preset(), "");
}

TEST(MergeScenes, TakesEachValueFromTheSideThatChangedIt) {
    Scene base;
    base.views.resize(2);
    Scene mine = base;
    mine.lights[0].power = 5;
    mine.material.diffuse = glm::vec3(0.5F);
    mine.views.push_back({.label = "added"});
    Scene theirs = base;
    theirs.lights[0].color = {1, 0, 0};
    theirs.material.shininess = 7;
    theirs.views[1].model = "phong";

    Scene both = mine;
    both.lights[0].color = {1, 0, 0};
    both.material.shininess = 7;
    both.views[1].model = "phong";
    EXPECT_TRUE(merge_scenes(base, mine, theirs) == both);
}

TEST(SceneHistory, CameraMovesInARowAreOneStepAndTheClockIsNone) {
    Scene scene;
    SceneHistory history(scene);
    scene.title = "first";
    history.record(scene);
    for (const float x : {1.0F, 2.0F, 3.0F}) {
        scene.camera.position.x = scene.animation.time = x;
        history.record(scene);
    }
    history.undo(scene);
    EXPECT_EQ(scene.camera, Camera());
    EXPECT_EQ(scene.title, "first");
    EXPECT_EQ(scene.animation.time, 3);
    history.undo(scene);
    EXPECT_EQ(scene.title, "");
    EXPECT_FALSE(history.can_undo());

    scene.title = "other";
    history.record(scene);
    EXPECT_FALSE(history.can_redo());
}

TEST(ViewEdits, RemovingAViewKeepsTheSamePairCompared) {
    Scene scene;
    scene.views.resize(4);
    scene.compare = {.first = 2, .second = 4};
    EXPECT_EQ(remove_view(scene, 0), 0);
    EXPECT_EQ(std::pair(scene.compare.first, scene.compare.second), std::pair(1, 3));
    EXPECT_EQ(remove_view(scene, 2), 1);
    EXPECT_EQ(std::pair(scene.compare.first, scene.compare.second), std::pair(1, 2));
}

} // namespace
} // namespace shadelab::test
