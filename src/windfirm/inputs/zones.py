"""Time zones as files name them: in a timestamp, a column, a header or the lines above it."""

import re

from windfirm.inputs.spec import time_zone

_PAIRS = {
    "Europe/London": ("gmt", "bst", 0),
    "Europe/Lisbon": ("wet", "west", 0),
    "Europe/Brussels": ("cet", "cest", 1),
    "Europe/Berlin": ("mez", "mesz", 1),
    "Europe/Athens": ("eet", "eest", 2),
    "America/St_Johns": ("nst", "ndt", -3.5),
    "America/Halifax": ("ast", "adt", -4),
    "America/New_York": ("est", "edt", -5),
    "America/Chicago": ("cst", "cdt", -6),
    "America/Denver": ("mst", "mdt", -7),
    "America/Los_Angeles": ("pst", "pdt", -8),
    "America/Anchorage": ("akst", "akdt", -9),
    "Australia/Adelaide": ("acst", "acdt", 9.5),
    "Australia/Sydney": ("aest", "aedt", 10),
    "Pacific/Auckland": ("nzst", "nzdt", 12),
}
"""Each clock's labels in winter and in summer, and its hours ahead of UTC in winter."""

OFFSETS_H: dict[str, float] = {"z": 0, "utc": 0, "awst": 8, "jst": 9, "hst": -10, "sast": 2}
for _winter, _summer, _hours in _PAIRS.values():
    OFFSETS_H |= {_winter: _hours, _summer: _hours + 1}

_AMERICAN = {"eastern": "est", "central": "cst", "mountain": "mst", "pacific": "pst"}
_WITH_SUMMER = {winter: zone for zone, (winter, _, _) in _PAIRS.items()}
_OFFSET = r"([+-])\s?(\d\d?)(?:(?::|(?<=\d\d))([0-5]\d)|\.(\d+))?(?!\d)"
_SAYS_ZONE = re.compile(
    r"(?:time ?zone|\btz\b|utc offset|offset from (?:utc|gmt)|zeitzone|fuseau horaire|zona horaria"
    r"|fuso (?:orario|hor[aá]rio)|tijdzone|tids?[sz]one?|aikavyöhyke|strefa czasowa|saat dilimi"
    r"|时区|時區|タイムゾーン|시간대|часовой пояс"
    r"|\b(?:times?|stamps?)(?: are| is)? in\b|all times(?: are)?)[\s:=,]*",
    re.IGNORECASE,
)
_OF_THE_SITE = re.compile(r"(?i)\b(site|local|station|plant|user)\W*$")


def _fixed(hours: float) -> str | None:
    minutes = round(60 * abs(hours))
    return f"UTC{'-+'[hours >= 0]}{minutes // 60:02}:{minutes % 60:02}" if minutes <= 840 else None


def offset_h(label: str) -> float | None:
    """The hours ahead of UTC that a whole cell gives, such as CEST, +01:00 or UTC-7."""
    label = label.lower().replace("−", "-").strip()
    if found := re.fullmatch(rf"(?:utc|gmt)? ?{_OFFSET}", label):
        hours = int(found[2]) + int(found[3] or 0) / 60 + float(f"0.{found[4] or 0}")
        return (-hours if found[1] == "-" else hours) if hours <= 14 else None
    return OFFSETS_H.get(label)


def _iana_zone(text: str) -> str | None:
    for name in re.findall(r"[A-Z][a-z]+(?:/[A-Z][A-Za-z_-]+)+", text):
        try:
            return str(time_zone(name))
        except ValueError:
            continue
    return "Asia/Shanghai" if "北京时间" in text else None


def _changing_zone(words: list[str]) -> str | None:
    for zone, (winter, summer, _) in _PAIRS.items():
        prevailing = winter in _AMERICAN.values() and f"{winter[0]}pt" in words
        alone = winter in ("cet", "eet", "mez") and winter in words
        if {winter, summer} <= set(words) or prevailing or alone:
            return zone
    return None


def named_zone(text: str) -> str | None:
    """The time zone that some words name, as `timezone` would give it.

    A pair such as CET/CEST has daylight saving time, and so has CET alone, as Europe's markets use
    it. Any other label alone, such as EST, is a fixed offset.
    """
    if zone := _iana_zone(text):
        return zone
    lower = text.lower().replace("−", "-")
    if found := re.search(rf"(?<![a-z])(?:utc|gmt) ?{_OFFSET}", lower):
        return None if (hours := offset_h(found[0])) is None else _fixed(hours)
    words = re.findall("[a-z]+", lower)
    if zone := _changing_zone(words):
        return zone
    if found := re.search(rf"({'|'.join(_AMERICAN)}) (standard|prevailing|time)", lower):
        winter = _AMERICAN[found[1]]
        return _fixed(OFFSETS_H[winter]) if found[2] == "standard" else _WITH_SUMMER[winter]
    labels = [word for word in words if word in OFFSETS_H and word not in ("z", "west")]
    labels = [word for word in labels if word in ("utc", "gmt") or word.upper() in text]
    return (_fixed(OFFSETS_H[labels[0]]) if OFFSETS_H[labels[0]] else "UTC") if labels else None


def loose_readings(text: str) -> list[str]:
    """The zone that some words name, and what else a label such as EST or CET is used for."""
    words = re.findall("[a-z]+", text.lower())
    zones = [named_zone(text)]
    for zone, (winter, _, hours) in _PAIRS.items():
        if winter in words:
            zones += [zone, _fixed(hours)]
    return [zone for zone in zones if zone]


def _after_a_label(text: str) -> str | None:
    """The zone in the words after "time zone", where a bare number is hours ahead of UTC."""
    if not (number := re.match(r"([+-]?)([\d:.]+) ?(min)?", text)):
        return named_zone(text)
    hours = offset_h(f"{number[1] or '+'}{number[2]}")
    if number[3] and number[2].isdigit():
        hours = int(number[1] + number[2]) / 60
    return _iana_zone(text) or (None if hours is None else _fixed(hours))


def _with_no_known_label(line: str) -> str | None:
    """A zone that speaks for itself in any language, unless it is that of a date on its line."""
    rest = re.sub(rf"(?i)(?:utc|gmt) ?{_OFFSET}", "", line)
    if re.search(r"\d:\d\d|\d[-/.]\d\d?[-/.]\d", rest):
        return None
    short = len(line.split()) <= 4 and re.search(r"[\s:(][A-Z/]{3,9}\)?$", line)
    return named_zone(line) if rest != line or short else _iana_zone(line)


def zones_in_preamble(preamble: str) -> list[tuple[str, str | None]]:
    """Each line above a header that gives the timestamps' zone, and that zone if it is known.

    The zone of the site counts only if no other is given.
    """
    of_data: list[tuple[str, str | None]] = []
    of_site: list[tuple[str, str | None]] = []
    unlabelled: list[tuple[str, str | None]] = []
    for line in preamble.splitlines():
        labels, shown = list(_SAYS_ZONE.finditer(line)), line.strip("# ")
        for label, following in zip(labels, [*labels[1:], None], strict=False):
            zone = _after_a_label(line[label.end() : following.start() if following else None])
            if zone or re.match(r"(?i)\W*(time ?zone|tz)\s*[:=]", line):
                site = _OF_THE_SITE.search(line[: label.start()])
                (of_site if site else of_data).append((shown, zone))
        if not labels and (zone := _with_no_known_label(line)):
            unlabelled.append((shown, zone))
    return [each for each in of_data if each[1]] or of_data or unlabelled or of_site


def zone_in_preamble(preamble: str) -> tuple[str, str | None] | None:
    """The first line above a header that gives the timestamps' zone, and that zone if known."""
    return next(iter(zones_in_preamble(preamble)), None)
