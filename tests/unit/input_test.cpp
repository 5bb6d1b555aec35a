#include "app/ui/composition.hpp"
#include "app/ui/input_queue.hpp"
#include "core/text/buffer.hpp"

#include <SDL.h>
#include <gmock/gmock.h>

namespace shadelab::test {
namespace {

using testing::ElementsAre;

SDL_Event key_down(SDL_Keycode key, SDL_Keymod held = KMOD_NONE) {
    SDL_Event event{.type = SDL_KEYDOWN};
    event.key.keysym = {SDL_SCANCODE_UNKNOWN, key, static_cast<Uint16>(held)};
    return event;
}

SDL_Event typed(const char* text, SDL_EventType type = SDL_TEXTINPUT) {
    SDL_Event event{.type = type};
    SDL_strlcpy(type == SDL_TEXTINPUT ? event.text.text : event.edit.text, text, sizeof event.text.text);
    return event;
}

std::vector<Keystroke> strokes(bool is_mac, std::initializer_list<SDL_Event> events) {
    InputQueue queue(is_mac);
    for (const SDL_Event& event : events)
        queue.push(event);
    return queue.take(KeyboardFocus::application).keystrokes;
}

TEST(MacKeys, CmdStandsForCtrl) {
    EXPECT_THAT(strokes(true, {key_down('s', KMOD_LGUI)}), ElementsAre(Keystroke{.shortcut = ctrl('s')}));
    EXPECT_THAT(strokes(false, {key_down('s', KMOD_LGUI)}), testing::IsEmpty());
}

TEST(MacKeys, OptionTypesTheBracketsOfEuropeanLayouts) {
    EXPECT_THAT(strokes(true, {key_down('5', KMOD_LALT), typed("[")}), ElementsAre(Keystroke{.text = "["}));
    EXPECT_THAT(strokes(false, {key_down('5', KMOD_LALT), typed("5")}),
                ElementsAre(Keystroke{.shortcut = {.key = '5', .alt = true}}));
}

TEST(InputMethod, KeepsTheKeysWhileItComposes) {
    Composition composition;
    EXPECT_FALSE(composition.take(key_down(SDLK_BACKSPACE)));
    EXPECT_TRUE(composition.take(typed("ひか", SDL_TEXTEDITING)));
    EXPECT_EQ(composition.text(), "ひか");
    EXPECT_TRUE(composition.take(key_down(SDLK_BACKSPACE)));
    EXPECT_FALSE(composition.take(typed("光")));
    EXPECT_EQ(composition.text(), "");
}

TEST(WideCharacters, TakeTwoColumns) {
    const TextBuffer buffer("é光빛の\tx");
    EXPECT_EQ(buffer.column_of({0, 2}), 1);
    EXPECT_EQ(buffer.column_of({0, 11}), 7);
    EXPECT_EQ(buffer.column_of({0, 12}), 8);
    EXPECT_EQ(buffer.at_column(0, 4).byte, 5);
}

} // namespace
} // namespace shadelab::test
