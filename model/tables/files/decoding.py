"""Bytes to text."""

import codecs
import re

from ...domain.errors import InputError, how
from .messages import Problems, quoted

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (cp1252)",
    "cp1250": "Central European (cp1250)",
    "cp1251": "Cyrillic (cp1251)",
    "cp1253": "Greek (cp1253)",
    "cp1254": "Turkish (cp1254)",
    "cp1256": "Arabic (cp1256)",
    "mac_roman": "Old Macintosh (Mac Roman)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "big5": "Traditional Chinese (Big5)",
    "cp932": "Japanese (cp932)",
    "cp949": "Korean (cp949)",
}
_MARKS = (  # UTF-32 first: its mark begins like that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_A_TABLE = "The file is not a table. Save it as CSV, TSV, xlsx, xls or ods."
_OTHER_FORMATS = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"\x1f\x8b", b"{\\rtf")
_SAMPLE = 200_000
_STRAY = re.compile("[\udc80-\udcff]")  # bytes that were not UTF-8
_AS_CP1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}


def decode(data: bytes, encoding: str | None, problems: Problems) -> tuple[str, list[str]]:
    """The text, and a note where the encoding had to be guessed."""
    if data.startswith(_OTHER_FORMATS):
        raise InputError(_NOT_A_TABLE)
    encoding = encoding or _marked(data)
    text, notes = (_decode_as(data, encoding), []) if encoding else _guess(data, problems)
    sample = text[:4096]
    if len(re.findall("[\x01-\x08\x0e-\x19]", sample)) > len(sample) / 50 or not sample.strip("\0"):
        raise InputError(_NOT_A_TABLE)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\0", ""), notes


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 4 and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise InputError(f"{quoted(encoding)} is not a known text encoding.") from None
    except ValueError:
        label = ENCODINGS.get(encoding, encoding.upper())
        raise InputError(f"The file is damaged, or is not {label} text. Save it as CSV UTF-8.") from None


def _guess(data: bytes, problems: Problems) -> tuple[str, list[str]]:
    text = data.decode("utf-8", "surrogateescape")
    first = _STRAY.search(text)
    if not first:
        return text, []
    sample = text[max(0, first.start() - _SAMPLE) : first.start() + _SAMPLE]
    stray = len(_STRAY.findall(sample))
    if len(re.findall("[^\x00-\x7f]", sample)) - stray > 2 * stray:
        note = "The file is UTF-8 with a few letters in another encoding. Those were read as cp1252."
        return text.translate(_AS_CP1252), [note]
    raw = sample.encode("utf-8", "surrogateescape")
    encoding = _legacy_encoding(raw)
    if encoding in ("cp949", "gb18030") and _korean_or_chinese(raw):
        problems.add(
            "The file is not UTF-8, and has too little text to tell Korean from Chinese. "
            f"Choose its encoding {how('encoding')}, or save it as CSV UTF-8."
        )
    note = (
        f"The file is not UTF-8 and does not name its encoding. It was read as {ENCODINGS[encoding]}. "
        "If names look wrong, choose another encoding or save the file as CSV UTF-8."
    )
    return data.decode(encoding, "replace"), [note]


def _korean_or_chinese(sample: bytes) -> bool:
    """Every common Korean syllable has the bytes of a common Chinese character. Longer Chinese has others."""
    pairs = set(re.findall(rb"[\x80-\xff].", sample))
    return len(pairs) < 12 and all(0xB0 <= lead <= 0xC8 and trail > 0xA0 for lead, trail in pairs)


def _legacy_encoding(sample: bytes) -> str:
    words = [word for word in re.split(rb"[\x00-\x2f\x3a-\x3f]+", sample) if not word.isascii()][:2000]
    in_runs = sum(len(run) for word in words for run in re.findall(rb"[\x80-\xff]{3,}", word))
    if in_runs < sum(byte > 127 for word in words for byte in word) / 3:
        return "cp1252"  # accents among plain letters, where statistics do worse than the commonest answer
    from charset_normalizer import from_bytes

    high = [byte for word in words for byte in word if byte > 127]
    # Cyrillic and Greek have their letters from 0xC0, the small ones from 0xE0. Pairs of bytes reach lower.
    alphabet = sum(b >= 0xC0 for b in high) > 0.9 * len(high) and sum(b >= 0xE0 for b in high) > 0.6 * len(high)
    candidates = ["cp1251", "cp1253", "cp1256", *(() if alphabet else ("cp949", "cp932", "gb18030", "big5"))]
    best = from_bytes(b" ".join(words), cp_isolation=candidates).best()
    return best.encoding if best and best.encoding in ENCODINGS else "cp1251" if alphabet else "cp1252"
