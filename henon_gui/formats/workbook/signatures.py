"""Tells a workbook by its first bytes, without loading what reads one."""

COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_ZIP = (b"PK\x03\x04", b"PK\x05\x06")


def is_workbook(content: bytes) -> bool:
    return content.startswith((*_ZIP, COMPOUND))
