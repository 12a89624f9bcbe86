"""Where each level has a column: the captions from the top of the tree down to a row's own."""

from collections import defaultdict

from renderer.readers.sheets.grids.grid import GridRow
from renderer.readers.sheets.reading.cell_patterns import number_and_caption
from renderer.readers.sheets.reading.decisions import Column, Table

PathsByLanguage = dict[str, tuple[str, ...]]


class Paths:
    """Give it the rows in order, since a row takes from those above what it leaves empty."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._columns: dict[str, list[Column]] = defaultdict(list)  # by language, from the top
        for column in sorted(table.columns, key=lambda column: column.tier or 0):
            if column.tier is not None and column.meaning.value != "number":
                self._columns[table.lang_of(column)].append(column)
        self._open: dict[str, list[str]] = defaultdict(list)  # a text for each tier
        self._seen_in_public: set[tuple[str, ...]] = set()
        self._of_rows: set[tuple[str, ...]] = set()
        self._marked: set[tuple[str, ...]] = set()  # a mark for staff takes their last caption

    @property
    def is_under_mark(self) -> bool:
        """The last row is, where a level above its own is called "Staff only"."""
        paths = map(_as_path, self._open.values()) if self._marked else ()
        return any(path[:depth] in self._marked for path in paths for depth in range(len(path)))

    def through(self, row: GridRow, is_withheld: bool, is_marked: bool) -> PathsByLanguage:
        paths = {}
        for lang, columns in self._columns.items():
            texts = [_caption(row, column) for column in columns]
            filled = [tier for tier, text in enumerate(texts) if text]
            if not filled:
                continue
            inherited = self._open[lang][: filled[0]]
            inherited += [""] * (filled[0] - len(inherited))
            self._open[lang] = inherited + texts[filled[0] : filled[-1] + 1]
            paths[lang] = self._own_path(self._open[lang])
            if is_marked:
                self._marked.add(paths[lang])
            for tier in filled:
                is_struck = not row.cell(columns[tier].index).text
                self._note_audience(
                    _as_path(self._open[lang][: tier + 1]), is_withheld or is_struck
                )
        return paths

    def down_to(self, tier: int) -> PathsByLanguage:
        """The last row's path, cut at a tier."""
        return {
            lang: _as_path(texts[: tier + 1])
            for lang, texts in self._open.items()
            if len(texts) > tier and texts[tier]
        }

    def with_captions(self, paths: PathsByLanguage, captions: dict[str, str]) -> PathsByLanguage:
        """Beside a column of captions, the tiers only hold what stands above."""
        return {lang: _as_path([*path, captions.get(lang, "")]) for lang, path in paths.items()}

    def _own_path(self, texts: list[str]) -> tuple[str, ...]:
        """The path "Arts, Arts" is the class Arts, unless a row above already is."""
        path = _as_path(texts)
        if path in self._of_rows:
            path = tuple(filter(None, texts))
        self._of_rows.add(path)
        return path

    def _note_audience(self, path: tuple[str, ...], is_withheld: bool) -> None:
        """A hidden row's caption must not become a heading over the visible rows below it."""
        if not is_withheld:
            self._seen_in_public.add(path)
            self._table.withheld_paths.discard(path)
        elif path not in self._seen_in_public:
            self._table.withheld_paths.add(path)


def _caption(row: GridRow, column: Column) -> str:
    text = row.text(column.index)
    if column.meaning.value == "number-and-caption" and (both := number_and_caption(text)):
        return both[1]
    return text


def _as_path(texts: list[str]) -> tuple[str, ...]:
    """A class that stops short of the last column may repeat its caption there."""
    path = list(filter(None, texts))
    while len(path) > 1 and path[-1] == path[-2]:
        path.pop()
    return tuple(path)
