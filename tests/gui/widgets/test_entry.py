from guardspace.gui.widgets.entry import Entry


def test_a_text_that_is_cut_off_does_not_look_whole(qtbot):
    qtbot.addWidget(entry := Entry("An entry"))
    entry.resize(200, 30)

    def picture(text):
        entry.show_text(text)
        return entry.grab().toImage()

    assert picture("1 + z" + " " * 5) == picture("1 + z")
    assert picture("1 + z" + " " * 200 + "+ z^2") != picture("1 + z")
