"""The user's own encoder, puncturing and whole packets, in the window."""

from guardspace.engine import Code


def read(user, editor, entry, text):
    before = user.session.scenario.code
    user.type(entry, text)
    user.qtbot.waitUntil(
        lambda: user.session.scenario.code is not before or editor.problem.isVisible()
    )
    user.settle()
    return user.session.scenario.code


def test_taps_are_typed_and_punctured_and_undo_shows_them_again(user):
    editor = user.panel("editor")
    user.select(editor.origin, "By binary taps")
    assert str(read(user, editor, editor.taps, "101, 111")) == "(2,1,2) code over GF(2)"
    assert str(read(user, editor, editor.puncture, "101, 110")) == "(4,3,2) code over GF(2)"
    user.press("Esc", "Ctrl+Z", "Ctrl+Shift+Z")
    assert editor.puncture.text() == "1 0 1; 1 1 0"
    assert editor.entries.texts() == [["1 + z^2", "1 + z + z^2"]]
    read(user, editor, editor.puncture, "1 0; 0 1")
    assert editor.puncture.property("wrong")


def test_a_recursive_encoder_is_edited_as_given_and_sends_the_message_itself(user):
    user.open_example("recursive")
    assert user.panel("editor").entries.texts() == [["1", "(1 + z + z^3)/(1 + z^2 + z^3)"]]
    user.panel("encoder")
    user.press("End")
    scenario = user.session.scenario
    assert "called the tail. The tail cancels the feedback" in user.sentence
    assert (
        user.strip.frame.layers["message"].found.values.ravel().tolist()
        == scenario.sent[::2].tolist()
    )


def test_an_encoder_that_allows_no_message_says_so_and_shows_none(user):
    user.session.use_code(Code.from_generator("GF(2)", [["1", "z", "1"], ["z", "z^2", "z"]]), "")
    panel = user.panel("encoder")
    assert "cannot be read back" in panel.display.accessibleDescription() + panel.caption.plain
    assert user.strip.frame.layers["message"].found is None


def test_where_a_packet_is_a_block_the_channel_and_the_mouse_erase_whole_blocks(user):
    user.open_example("gf13")
    settings = user.channel_settings()
    user.select(settings.unit, "A packet is a whole block")
    user.type(settings.seed, "2")
    user.type(user.panel("channel").rate.box, "0.4")
    user.panel("checks")
    before = set(user.erased)
    user.paint(5)
    blocks = user.session.scenario.pattern.erased.reshape(-1, 2)
    assert (before ^ set(user.erased), (blocks[:, 0] == blocks[:, 1]).all()) == ({4, 5}, True)
    assert before
