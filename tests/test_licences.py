from scripts import licences


def test_the_notice_names_every_library_with_its_licence():
    assert licences.NOTICE.read_text() == licences.notice(), "run make licences"
