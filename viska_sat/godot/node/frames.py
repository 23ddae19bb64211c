"""A picture in the form that `picture_canvas.gd` draws: a few packed arrays."""

from array import array

from viska_sat.drawing.picture import RECORD, Picture, Text

# The last float of a shape's record, and of a text's place: how it changes while easing.
_STAYING, _ENTERING, _LEAVING = 0.0, 1.0, -1.0
_FADES = {fade: array("f", [fade]).tobytes() for fade in (_ENTERING, _LEAVING)}


def frame(picture: Picture, before: Picture | None) -> dict[str, object]:
    """Given the picture `before`, what differs is marked to fade in or out."""
    records, texts = picture.records, picture.texts
    fades = [_STAYING] * len(texts)
    if before is not None:
        records = _eased_records(before.records, records)
        old, new = set(before.texts), set(texts)
        leaving: list[Text] = [text for text in before.texts if text not in new]
        fades = [_LEAVING] * len(leaving) + [_STAYING if t in old else _ENTERING for t in texts]
        texts = leaving + texts
    places: list[float] = []
    for (x, y, _, ink, size, align, bold), fade in zip(texts, fades, strict=True):
        places += (x, y, ink, -size if bold else size, align, fade)
    return {
        "shapes": array("f", b"".join(records)),
        "words": _lines(texts),
        "places": array("f", places),
        "note": picture.note,
        "eased": before is not None,
    }


def lettering(picture: Picture) -> "tuple[str, array[int]]":
    """The words alone, and their sizes."""
    sizes = [-size if bold else size for _, _, _, _, size, _, bold in picture.texts]
    return _lines(picture.texts), array("i", sizes)


def _lines(texts: list[Text]) -> str:
    return "\0".join([text[2] for text in texts]).replace("\n", " ").replace("\0", "\n")


def _eased_records(before: list[bytes], now: list[bytes]) -> list[bytes]:
    """What leaves lies just above whatever it lay on before."""

    def marked(record: bytes, fade: float) -> bytes:
        return record[:-4] + _FADES[fade] if len(record) == RECORD.size else record

    old, new = set(before), set(now)
    leaving: dict[bytes, list[bytes]] = {}
    below = b""
    for record in before:
        if record in new:
            below = record
        elif len(record) == RECORD.size:
            leaving.setdefault(below, []).append(marked(record, _LEAVING))
    eased = leaving.pop(b"", [])
    for record in now:
        eased.append(record if record in old else marked(record, _ENTERING))
        eased += leaving.pop(record, [])
    return eased
