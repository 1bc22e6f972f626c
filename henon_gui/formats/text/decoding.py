"""Turns a file's bytes into text."""

import codecs
import re

from henon_gui.model.errors import InputError

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = {
    "cp1252": "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "cp1254": "Windows-1254",
    "cp1257": "Windows-1257",
    "mac_roman": "Mac Roman",
    "cp850": "DOS 850",
    "cp1255": "Windows-1255",
    "cp1256": "Windows-1256",
    "cp932": "Shift JIS",
    "gb18030": "GB 18030",
    "cp949": "Windows-949",
    "cp950": "Big5",
}
# Wrongly decoded text has runs of accented letters, signs inside words, or stray capitals.
_GARBLED = re.compile(
    r"[À-ÿ]{3}|[A-Za-z][ƒ†‡ˆ‰‹›˜¡¢£¤¥¦§¨©ª«¬¯±³¶¸¹¼½¾¿‚„…”][a-zÀ-ÿ]|[a-z][À-ÞŠŒŽŸ]"
    r"|[£¥¯Œ][a-zà-ÿ]{2}|[a-z][¿¹]|[\ufffd]"
)
_SAMPLE = 5000
_TAG = rb"(?:[!-@\[-`{-~]|(?<![A-Za-z])[A-Za-z]{1,3}(?![A-Za-z])(?:(?<![a-z])|(?=[()/])))"
_JAPANESE = re.compile(rb"(?:%b|[\x81-\x83\x88-\x98][\x40-\xfc])+" % _TAG)
_CHINESE = re.compile(rb"(?:%b|[\xa1-\xa3\xb0-\xd7][\xa1-\xfe])+" % _TAG)
_KOREAN = re.compile(rb"(?:%b|[\xb0-\xc8][\xa1-\xfe])+" % _TAG)
_ALPHABETIC = re.compile(rb"[!-~]*(?:[\xc0-\xdf]{2,}|[\xc0-\xdf][\xe0-\xff]+)[!-~]*")
_NOT_TURKISH = re.compile(r"\bğ|[rfg]ğ|ğur\b|[wq]|[bcdfghjklmnprstvz]{4}", re.IGNORECASE)
_NOT_TEXT = "This is not a text file. Save the table as CSV or xlsx and open that."


def decode(content: bytes, notes: list[str]) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    encoding = marked or _wide_encoding(content[:4000]) or "utf-8"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8"):
            raise InputError(f"The file is not whole {encoding.upper()} text.") from None
        if b"\0" in content:
            raise InputError(_NOT_TEXT) from None
        content = content.removeprefix(codecs.BOM_UTF8)
        text, name = _legacy_text(content)
        notes.append(f"The file is not UTF-8, so it was read as {name}. Check the names.")
    # DOS programs end a file with Ctrl+Z, and some tools add a second byte-order mark.
    text = text.rstrip("\x1a\0").lstrip("\ufeff")
    if "\0" in text:
        raise InputError(_NOT_TEXT)
    return text


def _wide_encoding(head: bytes) -> str | None:
    """Recognise UTF-16 without a mark by the zero bytes of its digits and separators."""
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) * 8 < len(head) or min(even, odd) * 4 >= max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _legacy_text(content: bytes) -> tuple[str, str]:
    head = content[:200_000].decode(errors="replace")
    broken = head.count("\ufffd")
    if broken and len(re.findall(r"[^\x00-\x7f\ufffd]", head)) >= 2 * broken:
        # An old editor has added a few bytes to a UTF-8 file.
        strays = {0xDC00 + k: bytes([k]).decode("cp1252", "replace") for k in range(128, 256)}
        mixed = content.decode(errors="surrogateescape").translate(strays)
        return mixed, "UTF-8 mixed with Windows-1252"
    encoding = _code_page(content)
    return content.decode(encoding, errors="replace"), _CODE_PAGES.get(encoding, encoding)


def _east_asian(sample: bytes) -> str | None:
    """Recognise Shift JIS and GB 18030 by their everyday characters, which lie close together."""
    words = sample.split(b" ")[: -1 if len(sample) == _SAMPLE else None]
    fitting = [sum(map(bool, map(x.fullmatch, words))) for x in (_JAPANESE, _CHINESE, _KOREAN)]
    japanese, chinese, korean = (count >= 0.8 * len(words) > 0 for count in fitting)
    # Cyrillic and Greek words pair up too, but have few of the low bytes or of the capitals.
    is_alphabetic = all(map(_ALPHABETIC.fullmatch, words))
    if japanese and re.search(
        rb"(?<![A-Za-z])[\x81-\x98].[\x81-\x98]|[\x88-\x98][\x80-\xfc]", sample
    ):
        name = "cp932"
    elif chinese and not is_alphabetic and not korean:
        name = "gb18030"
    else:
        return None
    return None if "\ufffd" in b" ".join(words).decode(name, errors="replace") else name


def _turkish(sample: bytes) -> str | None:
    """Windows-1254 has ğ, ı, ş and İ where Windows-1252 has the Icelandic ð, ý, þ and Ý."""
    text = sample.decode("cp1254", errors="replace")
    letters = set(re.findall(r"[^\x00-\x7f₺€’]", text))
    is_latin = len(re.findall("[A-Za-z]", text)) * 2 > len(text)
    is_turkish = letters <= set("çÇğĞıİöÖşŞüÜâîû") and not _NOT_TURKISH.search(text)
    return "cp1254" if is_latin and is_turkish and letters & set("ğĞıİşŞ") else None


def _code_page(content: bytes) -> str:
    # Only the names tell code pages apart, and a table is mostly digits.
    ends = content[:200_000] + b"\n" + content[200_000:][-20_000:]
    names = [word for word in re.split(rb'[\x00-\x20,;"]+', ends) if not word.isascii()]
    sample = b" ".join(dict.fromkeys(names))[:_SAMPLE]
    if known := _east_asian(sample) or _turkish(sample):
        return known
    if not _GARBLED.search(sample.decode("cp1252", errors="replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    matches = list(from_bytes(sample, cp_isolation=list(_CODE_PAGES)))
    fitting = {
        name for x in matches if x.chaos <= matches[0].chaos for name in x.could_be_from_charset
    }
    if matches and matches[0].coherence > 0.3 and matches[0].encoding != "cp1252":
        return matches[0].encoding
    # A few short names prove little, so among equals the commoner code page wins.
    is_latin = len(re.findall(rb"[A-Za-z]", sample)) * 3 > len(sample)
    for name in _CODE_PAGES:
        text = sample.decode(name, errors="replace")
        suits = is_latin != (name in ("cp1251", "cp1253")) or name not in list(_CODE_PAGES)[:8]
        if name in fitting and suits and not _GARBLED.search(text):
            return name
    return matches[0].encoding if matches else "cp1252"
