from renderer.readers.sheets.header_row import Header, find_header


def found(merits, data_from=99):
    """`merits` has one for each row, or None for a row that is no header."""

    def as_header(position):
        return None if merits[position] is None else Header(position, [], (merits[position],))

    header = find_header(range(len(merits)), as_header, lambda position: position >= data_from)
    return header and header.position


def test_the_best_row_is_taken_and_of_equals_the_first():
    assert found([None, 1, 2, 2]) == 2
    assert found([None, None]) is None


def test_a_row_of_data_is_the_header_only_if_nothing_above_it_is():
    assert found([1, 5, 9], data_from=1) == 0
    assert found([None, 5, 9], data_from=1) == 1
    assert found([None, None, 9], data_from=1) is None
