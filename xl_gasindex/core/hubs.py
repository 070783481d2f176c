"""The names of gas hubs."""

import re

# NCG was renamed THE on 1 October 2021: one series.
_HUBS = {
    **dict.fromkeys(("THE", "NCG", "G0"), "THE"),
    **dict.fromkeys(("TTF", "TFM", "G3"), "TTF"),
    **dict.fromkeys(("CEGH", "G8"), "CEGH"),
    **dict.fromkeys(("GPL", "GASPOOL"), "GPL"),
    **{name: name for name in ("PEG", "PSV", "PVB", "ZTP", "NBP", "JKM")},
}
_FULL_NAMES = {
    "TRADING HUB EUROPE": "THE",
    "NETCONNECT GERMANY": "THE",
    "GASPOOL": "GPL",
    "TITLE TRANSFER FACILITY": "TTF",
    "CENTRAL EUROPEAN GAS HUB": "CEGH",
    "NATIONAL BALANCING POINT": "NBP",
    "HENRY HUB": "Henry Hub",
}
_FULL_NAME = re.compile("|".join(_FULL_NAMES))
_SUFFIX = re.compile(r"[- ](?:H|H-GAS|VTP)$")


def hub_called(name: str) -> str:
    """The hub that the whole name stands for, or an empty string."""
    upper = _SUFFIX.sub("", name.strip().upper())
    return _HUBS.get(upper) or _FULL_NAMES.get(upper, "")


def hub_of_index(text: str) -> str:
    return "CEGH" if re.search(r"\b(?:ÖGPI|OEGPI)\b", text) else ""


def hub_mentioned(text: str) -> str:
    """The one hub that a longer text mentions. Only capitals count: "the" is no hub."""
    hubs = {_HUBS[word] for word in re.findall(r"[A-Z0-9]+", text) if word in _HUBS}
    hubs = hubs or {_FULL_NAMES[name] for name in _FULL_NAME.findall(text.upper())}
    return hubs.pop() if len(hubs) == 1 else ""
